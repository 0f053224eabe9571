package dev.xmlpath.benchmarks.kernels;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.storage.PairColumns;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeQuery;
import dev.xmlpath.search.PathLookupQuery;
import dev.xmlpath.search.StructuralJoinQuery;
import dev.xmlpath.search.StructuralJoinQuery.Below;
import dev.xmlpath.search.StructuralJoinQuery.Keep;
import dev.xmlpath.search.XmlSearcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IOUtils;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The inner loops, on the index of one XMark document. The figure to read is the one marked {@code
 * :unit}: nanoseconds for a posting, a node or a byte, as each kernel says.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls open() first.
public class Kernels {
  /** Counts the units of work, whose number depends on the document. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Work {
    public long unit;
  }

  /** The folder of the index. */
  @Param("")
  public String index;

  private final BytesRefBuilder text = new BytesRefBuilder();
  private DirectoryReader reader;
  private XmlSearcher searcher;
  private XmlLeaf leaf;
  private TreeReader tree;
  private int[] column;
  private int[] scattered;
  private int[] names;
  private int[] descriptions;
  private NodeQuery join;
  private int joined;

  /** Opens the index and picks the nodes to visit. */
  @Setup
  public void open() throws IOException {
    reader = DirectoryReader.open(FSDirectory.open(Path.of(index)));
    searcher = new XmlSearcher(new IndexSearcher(reader));
    leaf =
        Objects.requireNonNull(XmlLeaf.open(reader.leaves().get(0).reader(), XmlIndex.XML_FIELD));
    tree = leaf.document(0).tree();
    column = nodesNamed("text");
    names = nodesNamed("name");
    descriptions = nodesNamed("description");
    scattered = new Random(1).ints(1 << 16, 1, tree.nodeCount()).toArray();
    join =
        new StructuralJoinQuery(
            new PathLookupQuery(XmlIndex.XML_FIELD, "listitem"),
            Below.DESCENDANT,
            new PathLookupQuery(XmlIndex.XML_FIELD, "keyword"),
            Keep.LOWER);
    joined = nodesNamed("listitem").length + nodesNamed("keyword").length;
  }

  /** Closes the index. */
  @TearDown
  public void close() throws IOException {
    IOUtils.close(reader, reader.directory());
  }

  private Pairs pairsNamed(String name) {
    return leaf.pairs(XmlTerms.segment(List.of(new Name(false, "", name))));
  }

  private int[] nodesNamed(String name) throws IOException {
    Pairs pairs = pairsNamed(name);
    int[] nodes = new int[pairs.moveTo(0)];
    if (nodes.length == 0) {
      throw new IllegalArgumentException("not an XMark document: it has no " + name);
    }
    pairs.columns().readNodes(0, nodes.length, nodes, 0);
    return nodes;
  }

  /** Opened anew each time, so that no decoded block is left from the last. */
  private PairColumns columns(Work work) throws IOException {
    Pairs pairs = pairsNamed("text");
    work.unit += pairs.moveTo(0);
    return pairs.columns();
  }

  /** For a posting: decoding its node. */
  @Benchmark
  public int[] columnNodes(Work work) throws IOException {
    columns(work).readNodes(0, column.length, column, 0);
    return column;
  }

  /** For a posting: decoding the size of its subtree. */
  @Benchmark
  public int[] columnSizes(Work work) throws IOException {
    columns(work).readSizes(0, column.length, column, 0);
    return column;
  }

  /** For a posting: decoding its parent. */
  @Benchmark
  public int[] columnUppers(Work work) throws IOException {
    columns(work).readUppers(0, column.length, column, 0);
    return column;
  }

  /** For a node: its kind and size, in document order. */
  @Benchmark
  public long treeInOrder(Work work) {
    long sum = 0;
    int nodes = tree.nodeCount();
    for (int node = 0; node < nodes; node++) {
      sum += tree.kind(node) + tree.size(node);
    }
    work.unit += nodes;
    return sum;
  }

  /** For a node: its parent, in random order. */
  @Benchmark
  public long treeAtRandom(Work work) {
    long sum = 0;
    for (int node : scattered) {
      sum += tree.parent(node);
    }
    work.unit += scattered.length;
    return sum;
  }

  /** For a node: a string value of a few words. */
  @Benchmark
  public long textShort(Work work) {
    work.unit += names.length;
    return decode(names);
  }

  /** For a byte: string values of some paragraphs. */
  @Benchmark
  public long textLong(Work work) {
    long bytes = decode(descriptions);
    work.unit += bytes;
    return bytes;
  }

  private long decode(int[] nodes) {
    long bytes = 0;
    for (int node : nodes) {
      text.clear();
      tree.appendValue(node, text);
      bytes += text.length();
    }
    return bytes;
  }

  /** For a posting of either side: {@code listitem//keyword}, where list items nest. */
  @Benchmark
  public long join(Work work) throws IOException {
    long sum = 0;
    for (NodeCursor nodes = searcher.select(join); nodes.next(); ) {
      sum += nodes.node();
    }
    work.unit += joined;
    return sum;
  }
}

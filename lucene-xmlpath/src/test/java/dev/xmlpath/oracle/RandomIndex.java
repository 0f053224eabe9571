package dev.xmlpath.oracle;

import static dev.xmlpath.oracle.RandomDocuments.pick;

import dev.xmlpath.adapt.Adaptation;
import dev.xmlpath.adapt.Workload;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.index.AssertingDirectoryReader;
import org.apache.lucene.util.IOUtils;

/**
 * Documents indexed in one of the ways that must not change an answer: any levels and labels, even
 * within a segment, either codec, adapted, sorted or merged, among deleted documents and documents
 * without XML, behind wrapped readers.
 */
public final class RandomIndex implements Closeable {
  public static final String FIELD = "xml";

  /** Holds each document's place in the list that was indexed. */
  public static final String ID = "id";

  private enum Wrapper {
    NONE,
    ASSERTING,
    EXITABLE,
    SLOW
  }

  private final Directory directory = new ByteBuffersDirectory();
  private final DirectoryReader opened;
  private final IndexReader reader;
  private final List<Integer> sources = new ArrayList<>();
  private final List<Object> settings = new ArrayList<>();

  /** The same seed gives the same settings, whatever the documents. */
  public RandomIndex(long seed, List<String> documents, XmlOptions words) throws IOException {
    Random random = new Random(seed);
    IndexWriterConfig config =
        new IndexWriterConfig().setMergeScheduler(new SerialMergeScheduler());
    if (choose("XmlPath format", random.nextInt(3) > 0)) {
      config.setCodec(XmlPathCodecs.forFields(Codec.getDefault(), Set.of(FIELD)));
    }
    if (choose("sorted", random.nextInt(4) == 0)) {
      config.setIndexSort(new Sort(new SortField("rank", SortField.Type.LONG)));
    }
    boolean merged = choose("merged", random.nextInt(3) == 0);
    Wrapper wrapper = random.nextBoolean() ? Wrapper.NONE : pick(random, List.of(Wrapper.values()));
    List<XmlOptions> options = new ArrayList<>();
    do {
      options.add(options(random, words));
    } while (random.nextInt(4) == 0);
    settings.add(wrapper);
    options.forEach(each -> settings.add(each.marker()));

    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int i = 0; i < documents.size(); i++) {
        if (random.nextInt(4) == 0) {
          add(writer, random, "gone", pick(random, documents), pick(random, options));
        }
        if (random.nextInt(8) == 0) {
          writer.addDocument(List.of(new StringField("other", "no XML", Field.Store.NO)));
        }
        add(writer, random, Integer.toString(i), documents.get(i), pick(random, options));
        if (random.nextInt(4) == 0) {
          writer.commit();
        }
        if (random.nextInt(2 * documents.size()) == 0) {
          // Later documents come with the adapted segments or with those of before.
          options.add(adapt(writer, random).options(pick(random, options)));
        }
      }
      if (merged) {
        writer.forceMerge(1);
      }
      writer.deleteDocuments(new Term(ID, "gone"));
    }
    opened = DirectoryReader.open(directory);
    for (int doc = 0; doc < opened.maxDoc(); doc++) {
      String id = opened.storedFields().document(doc).get(ID);
      sources.add(id == null || id.equals("gone") ? -1 : Integer.parseInt(id));
    }
    reader = wrap(wrapper);
  }

  private boolean choose(String setting, boolean chosen) {
    if (chosen) {
      settings.add(setting);
    }
    return chosen;
  }

  private static XmlOptions options(Random random, XmlOptions words) {
    Set<List<Name>> extra = new HashSet<>();
    for (int left = random.nextInt(3) == 0 ? 20 : 0; left > 0; left--) {
      extra.add(
          random
              .ints(2 + random.nextInt(3), 0, 3)
              .mapToObj(i -> new Name(false, "", RandomDocuments.NAMES.get(i)))
              .toList());
    }
    return words
        .withLabels(pick(random, List.of(LabelKind.values())))
        .withSegments(new SegmentSet(pick(random, List.of(1, 1, 2, 2, 3, 4)), extra));
  }

  private Adaptation adapt(IndexWriter writer, Random random) throws IOException {
    List<String> queries = new ArrayList<>();
    for (int left = 1 + random.nextInt(20); left > 0; left--) {
      queries.add(
          random
              .ints(1 + random.nextInt(5), 0, 3)
              .mapToObj(RandomDocuments.NAMES::get)
              .collect(Collectors.joining("/", "//", random.nextInt(4) == 0 ? "/@x" : "")));
    }
    Workload workload = Workload.of(queries, XPathContext.DEFAULT);
    double minSupport = pick(random, List.of(0.0, 0.02, 0.1, 0.3));
    try (DirectoryReader before = DirectoryReader.open(writer)) {
      Adaptation done = Adaptation.plan(before, FIELD, workload, minSupport).apply(writer);
      settings.add("adapted at " + minSupport + " to " + queries);
      return done;
    }
  }

  private static void add(
      IndexWriter writer, Random random, String id, String xml, XmlOptions options)
      throws IOException {
    Document document = new Document();
    document.add(new StringField(ID, id, Field.Store.YES));
    document.add(new NumericDocValuesField("rank", random.nextInt(100)));
    document.add(new XmlField(FIELD, XmlTree.parse(xml), options));
    writer.addDocument(document);
  }

  private IndexReader wrap(Wrapper wrapper) throws IOException {
    return switch (wrapper) {
      case NONE -> opened;
      case ASSERTING -> new AssertingDirectoryReader(opened);
      case EXITABLE -> ExitableDirectoryReader.wrap(opened, () -> false);
      case SLOW -> {
        List<LeafReader> leaves = new ArrayList<>();
        for (LeafReaderContext leaf : new AssertingDirectoryReader(opened).leaves()) {
          leaves.add(SlowCodecReaderWrapper.wrap(leaf.reader()));
        }
        yield new MultiReader(leaves.toArray(LeafReader[]::new));
      }
    };
  }

  public IndexSearcher newSearcher() {
    return new IndexSearcher(reader);
  }

  /** For each docID, its place in the list that was indexed; -1 if deleted or without XML. */
  public List<Integer> sources() {
    return sources;
  }

  @Override
  public String toString() {
    return opened.leaves().size() + " segments, documents " + sources + ", " + settings;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened, directory);
  }
}

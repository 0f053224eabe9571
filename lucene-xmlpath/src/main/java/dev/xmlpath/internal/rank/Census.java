package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.index.XmlDocuments;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.plan.FullText;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.NeededDocs;
import dev.xmlpath.internal.text.RunningWords;
import dev.xmlpath.internal.text.TextSearch;
import dev.xmlpath.internal.text.WordScope;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;

/** Counts nodes and words in the live documents of one leaf, once. */
final class Census {

  /** A number of nodes, and of the words or occurrences in them. */
  record Tally(long nodes, long words) {
    static final Tally ZERO = new Tally(0, 0);

    Tally plus(Tally other) {
      return new Tally(nodes + other.nodes, words + other.words);
    }
  }

  /** A phrase, as its program describes it, in one population. */
  record Use(String phrase, Population population) {}

  private interface Visitor {
    void visit() throws IOException;
  }

  private static final int BATCH = 1024;

  private final Evaluator evaluator;
  private final XmlLeaf leaf;
  private final Workspace workspace;
  private final TextSearch search;

  private long nodes;
  private long words;

  // For each type of node in the current document.
  private long[] nodesByType = new long[0];
  private long[] wordsByType = new long[0];

  Census(Evaluator evaluator, Expr.ContainsText search) throws IOException {
    Planner planner = evaluator.planner();
    this.evaluator = evaluator;
    this.leaf = Objects.requireNonNull(planner.leaf());
    this.workspace = planner.workspace();
    this.search = new FullText(planner).search(search);
  }

  /** The size of a population and its total length. */
  Tally lengths(Population population) throws IOException {
    Name name = population.name();
    if (name == null) {
      visit(target -> target, () -> add(workspace.document().words().positions()));
    } else {
      Pairs pairs = leaf.pairs(XmlTerms.segment(List.of(name)));
      int[] batch = new int[BATCH];
      int[] sizes = new int[BATCH];
      visit(pairs::nextDoc, () -> addLengths(pairs, name.attribute(), batch, sizes));
    }
    return new Tally(nodes, words);
  }

  private void addLengths(Pairs pairs, boolean attributes, int[] batch, int[] sizes)
      throws IOException {
    WordMap map = workspace.document().words();
    for (int from = 0, count = pairs.moveTo(workspace.doc()); from < count; from += BATCH) {
      int to = Math.min(count, from + BATCH);
      pairs.columns().readNodes(from, to, batch, 0);
      pairs.columns().readSizes(from, to, sizes, 0);
      for (int i = 0; i < to - from; i++) {
        add(
            attributes
                ? search.select(batch[i]).end()
                : map.endWordBefore(batch[i] + sizes[i] + 1) - map.firstWord(batch[i]));
      }
      workspace.work(to - from);
    }
  }

  private void add(int length) {
    nodes++;
    words += Math.max(0, length);
  }

  /** Adds how many nodes of each population hold each phrase, and how often. */
  void addFrequencies(boolean attributes, Map<Use, Tally> out) throws IOException {
    NodeSet candidates = new NodeSet();
    visit(
        search.docsWithWords(attributes),
        () -> {
          if (attributes) {
            countInAttributes(candidates, out);
          } else {
            countInText(out);
          }
        });
  }

  private void countInAttributes(NodeSet candidates, Map<Use, Tally> out) throws IOException {
    AnalyzedSearch analysis = search.analysis();
    analysis.attributesWithWords(candidates);
    TreeReader tree = workspace.tree();
    for (int i = 0; i < candidates.size(); i++) {
      WordScope value = search.select(candidates.get(i));
      Population population = Population.of(tree, tree.type(candidates.get(i)));
      for (int phrase = 0; phrase < analysis.program().phraseCount(); phrase++) {
        int count = value.spans(phrase).size();
        if (count > 0) {
          Use use = new Use(analysis.program().describe(phrase), population);
          out.merge(use, new Tally(1, count), Tally::plus);
        }
      }
    }
  }

  private void countInText(Map<Use, Tally> out) throws IOException {
    AnalyzedSearch analysis = search.analysis();
    TreeReader tree = workspace.tree();
    int types = tree.typeCount();
    nodesByType = ArrayUtil.growNoCopy(nodesByType, types);
    wordsByType = ArrayUtil.growNoCopy(wordsByType, types);
    for (int phrase = 0; phrase < analysis.program().phraseCount(); phrase++) {
      Arrays.fill(nodesByType, 0, types, 0);
      Arrays.fill(wordsByType, 0, types, 0);
      rollUp(analysis.running(), phrase, tree);
      for (int type = 0; type < types; type++) {
        if (nodesByType[type] > 0) {
          Use use = new Use(analysis.program().describe(phrase), Population.of(tree, type));
          out.merge(use, new Tally(nodesByType[type], wordsByType[type]), Tally::plus);
        }
      }
    }
  }

  /** Climbs from each occurrence until it meets an ancestor that an earlier one has counted. */
  private void rollUp(RunningWords running, int phrase, TreeReader tree) throws IOException {
    Spans spans = running.spans(phrase);
    WordMap map = running.map();
    int counted = -1;
    for (int i = 0; i < spans.size(); i++) {
      int holder = tree.parent(map.nodeAt(spans.start(i)));
      while (holder > counted && map.endWord(holder) < spans.end(i)) {
        holder = tree.parent(holder);
      }
      for (int node = holder; node > counted; node = tree.parent(node)) {
        nodesByType[tree.type(node)]++;
        wordsByType[tree.type(node)] += spans.countWithin(map.firstWord(node), map.endWord(node));
      }
      counted = Math.max(counted, holder);
      workspace.work(4);
    }
  }

  private void visit(NeededDocs docs, Visitor visitor) throws IOException {
    XmlDocuments withXml = new XmlDocuments(leaf);
    NeededDocs both = NeededDocs.all(List.of(withXml::nextDoc, docs));
    Bits live = leaf.reader().getLiveDocs();
    for (int doc = both.next(0); doc != DocIdSetIterator.NO_MORE_DOCS; doc = both.next(doc + 1)) {
      if (live == null || live.get(doc)) {
        evaluator.run(
            doc,
            () -> {
              visitor.visit();
              return true;
            });
      }
    }
  }
}

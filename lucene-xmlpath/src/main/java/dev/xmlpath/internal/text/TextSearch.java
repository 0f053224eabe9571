package dev.xmlpath.internal.text;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.index.TermPostings;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/**
 * One selection in one leaf, or in a tree that is in no index. Each document is searched under the
 * rules that it was indexed with. For one thread.
 */
public final class TextSearch {

  /** What a poll stands for, in the workspace's units. */
  private static final int POLL_WORK = 1 << 10;

  /** The documents with one marker. */
  private record Marked(TermPostings docs, AnalyzedSearch analysis) {}

  private final Workspace workspace;
  private final List<AnalyzedSearch> analyses;
  private final List<Marked> marked = new ArrayList<>();

  /**
   * @param options those that the query was given, if any
   * @throws XPathException if the search strings cannot be analyzed as the documents were
   */
  public TextSearch(
      TextSelection selection,
      Workspace workspace,
      @Nullable XmlLeaf leaf,
      @Nullable XmlOptions options)
      throws IOException {
    this.workspace = workspace;
    Map<WordRules, AnalyzedSearch> byRules = new LinkedHashMap<>();
    if (leaf != null) {
      for (Marker marker : leaf.markers()) {
        WordRules rules = rules(marker, leaf, options);
        if (rules == null) {
          continue;
        }
        AnalyzedSearch analysis = byRules.get(rules);
        if (analysis == null) {
          analysis =
              new AnalyzedSearch(
                  TextProgram.compile(selection, rules, memory(workspace)), workspace, leaf);
          byRules.put(rules, analysis);
        }
        if (leaf.markers().size() > 1) {
          marked.add(new Marked(leaf.postings(marker.term(), PostingsEnum.NONE), analysis));
        }
      }
    }
    if (byRules.isEmpty()) {
      WordRules rules = (options == null ? XmlOptions.defaults() : options).wordRules();
      byRules.put(
          rules,
          new AnalyzedSearch(
              TextProgram.compile(selection, rules, memory(workspace)), workspace, leaf));
    }
    analyses = List.copyOf(byRules.values());
  }

  /** Returns null for rules that cannot be had, if only deleted documents need them. */
  private static @Nullable WordRules rules(
      Marker marker, XmlLeaf leaf, @Nullable XmlOptions options) throws IOException {
    WordRules rules = knownRules(marker, options);
    if (rules != null || !hasLiveDocument(marker, leaf)) {
      return rules;
    }
    throw new XPathException(
        "the words of field \""
            + leaf.field()
            + "\" were indexed by the analyzer '"
            + marker.analyzerId()
            + (options == null
                ? "', which is not built in; give the query its XmlOptions (withOptions)"
                : "', but the query has '" + options.analyzerId() + "'"));
  }

  /** Null unless the marker's analyzers are those of the options, or with none built in. */
  static @Nullable WordRules knownRules(Marker marker, @Nullable XmlOptions options) {
    if (options == null) {
      return WordRules.builtIn(marker);
    } else if (options.marker().equals(marker)) {
      return options.wordRules();
    }
    return options.analyzerId().equals(marker.analyzerId())
        ? WordRules.of(marker, options.wordRules().analyzers())
        : null;
  }

  private static boolean hasLiveDocument(Marker marker, XmlLeaf leaf) throws IOException {
    Bits live = leaf.reader().getLiveDocs();
    TermPostings docs = leaf.postings(marker.term(), PostingsEnum.NONE);
    int doc = docs.nextDoc(0);
    while (doc != DocIdSetIterator.NO_MORE_DOCS && live != null && !live.get(doc)) {
      doc = docs.nextDoc(doc + 1);
    }
    return doc != DocIdSetIterator.NO_MORE_DOCS;
  }

  static Runnable poll(Workspace workspace) {
    return () -> workspace.work(POLL_WORK);
  }

  /** Charges memory, and the time that it takes to fill. */
  static LongConsumer memory(Workspace workspace) {
    return bytes -> {
      workspace.charge(bytes);
      workspace.work((int) Math.max(0, Math.min(bytes, Integer.MAX_VALUE / 2)));
    };
  }

  /** One for each set of rules that the leaf's documents were indexed with. */
  public List<AnalyzedSearch> analyses() {
    return analyses;
  }

  /** The analysis for the workspace's document. */
  public AnalyzedSearch analysis() throws IOException {
    if (analyses.size() > 1) {
      for (Marked each : marked) {
        if (each.docs.nextDoc(workspace.doc()) == workspace.doc()) {
          return each.analysis;
        }
      }
    }
    return analyses.get(0);
  }

  /** Returns the words of any node of the workspace's document, with that node selected. */
  public WordScope select(int node) throws IOException {
    AnalyzedSearch analysis = analysis();
    workspace.work(analysis.program().phraseCount());
    if (NamespaceNodes.isOne(node)) {
      return select(new NodeValues(workspace).string(node).utf8ToString());
    } else if (workspace.tree().kind(node) > Kinds.TEXT) {
      analysis.values().select(workspace.tree(), node);
      return analysis.values();
    }
    RunningWords running = analysis.running();
    running.select(node);
    return running;
  }

  /** Returns the words of a string, all selected. */
  public WordScope select(String string) throws IOException {
    ValueWords values = analysis().values();
    values.select(string);
    return values;
  }
}

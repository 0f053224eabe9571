package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.match.Leaf;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.text.TextProgram;
import dev.xmlpath.internal.text.TextSearch;
import dev.xmlpath.internal.text.WordScope;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.jspecify.annotations.Nullable;

/** Scores, explains and marks one {@code contains text} in the searched nodes of one segment. */
final class SearchScorer {

  /** How often a leaf's occurrences count in a node. */
  private record Frequency(Leaf leaf, int count) {}

  private final Expr.ContainsText expr;
  private final TextSearch search;
  private final @Nullable StringExpr string;
  private final Workspace workspace;
  private final @Nullable Statistics statistics;
  private final Map<Census.Use, SimScorer> scorers = new HashMap<>();

  // Most hits in a row have one name.
  private Population population = Population.DOCUMENTS;
  private int populationDoc = -1;
  private int populationType;

  /** If a string is searched, the nodes given to the methods are its context nodes. */
  SearchScorer(
      Expr.ContainsText expr,
      TextSearch search,
      @Nullable StringExpr string,
      Workspace workspace,
      @Nullable Statistics statistics) {
    this.expr = expr;
    this.search = search;
    this.string = string;
    this.workspace = workspace;
    this.statistics = statistics;
  }

  private WordScope select(int node) throws IOException {
    StringExpr searched = string;
    if (searched == null) {
      return search.select(node);
    }
    workspace.holds(() -> search.select(searched.get().utf8ToString()).matches(), node, 1, 1);
    return search.reading().values();
  }

  /** None if the search does not hold. */
  Evidence evidence(int node) throws IOException {
    WordScope words = select(node);
    if (!words.matches()) {
      return Evidence.NONE;
    }
    double sum = 0;
    if (statistics != null) {
      long norm = statistics.norm(words.end() - words.start());
      for (Frequency each : frequencies(words)) {
        sum += each.leaf.weight() * scorer(each, node, words).score((float) each.count, norm);
      }
    }
    return new Evidence.Found(this, node, (float) sum);
  }

  Explanation explain(int node) throws IOException {
    WordScope words = select(node);
    int length = words.end() - words.start();
    long norm = Objects.requireNonNull(statistics).norm(length);
    List<Explanation> parts = new ArrayList<>();
    double sum = 0;
    for (Frequency each : frequencies(words)) {
      Explanation freq = Explanation.match((float) each.count, "freq, occurrences in the node");
      SimScorer scorer = scorer(each, node, words);
      float weight = each.leaf.weight();
      float score = weight * scorer.score((float) each.count, norm);
      parts.add(
          Explanation.match(
              score,
              program().describe(each.leaf.phrase()) + ", product of:",
              Explanation.match(weight, "weight"),
              scorer.explain(freq, norm)));
      sum += score;
    }
    Population among = populationOf(node);
    String place = among == null ? "a value" : workspace.document().places().path(node);
    return Explanation.match(
        (float) sum,
        place
            + " ("
            + length
            + " words"
            + (among == null ? "" : ", among all " + among)
            + "), sum of:",
        parts);
  }

  private TextProgram program() throws IOException {
    return search.reading().program();
  }

  WordRules rules() throws IOException {
    return program().rules();
  }

  private List<Frequency> frequencies(WordScope words) throws IOException {
    List<Frequency> all = new ArrayList<>();
    program()
        .matcher()
        .credit(
            words,
            words.start(),
            words.end(),
            new Matcher.Credit() {
              @Override
              public void add(Leaf leaf, int from, int to) {
                int count = words.spans(leaf.phrase()).countWithin(from, to);
                if (!all.isEmpty() && all.get(all.size() - 1).leaf.equals(leaf)) {
                  count += all.remove(all.size() - 1).count;
                }
                all.add(new Frequency(leaf, count));
              }

              @Override
              public boolean wantsStretches() {
                return false;
              }
            });
    return all;
  }

  private SimScorer scorer(Frequency frequency, int node, WordScope words) throws IOException {
    Statistics all = Objects.requireNonNull(statistics);
    String phrase = program().describe(frequency.leaf.phrase());
    Population among = populationOf(node);
    if (among == null) {
      return all.scorer(
          phrase, new Census.Tally(1, words.end()), new Census.Tally(1, frequency.count));
    }
    Census.Use use = new Census.Use(phrase, among);
    SimScorer scorer = scorers.get(use);
    if (scorer == null) {
      scorer = all.scorer(expr, use);
      scorers.put(use, scorer);
    }
    return scorer;
  }

  /** A text node is ranked as its parent is. What has no postings is ranked alone, under null. */
  private @Nullable Population populationOf(int node) throws IOException {
    if (string != null || NamespaceNodes.isOne(node)) {
      return null;
    }
    TreeReader tree = workspace.tree();
    int kind = tree.kind(node);
    if (kind == Kinds.COMMENT || kind == Kinds.INSTRUCTION) {
      return null;
    }
    int type = tree.type(kind == Kinds.TEXT ? tree.parent(node) : node);
    if (populationDoc != workspace.doc() || populationType != type) {
      populationDoc = workspace.doc();
      populationType = type;
      population = Population.of(tree, type);
    }
    return population;
  }

  /** Whether the search looks at nodes, so that there is something to mark. */
  boolean searchesNodes() {
    return string == null;
  }

  /** Adds those occurrences that count in a searched node and reach into a range of positions. */
  void addSpans(int node, int low, int high, Spans out) throws IOException {
    WordScope words = select(node);
    if (words.end() <= low || words.start() >= high) {
      return;
    }
    program()
        .matcher()
        .credit(
            words,
            words.start(),
            words.end(),
            new Matcher.Credit() {
              @Override
              public void add(Leaf leaf, int from, int to) {
                Spans spans = words.spans(leaf.phrase());
                for (int i = spans.seek(Math.max(from, low - leaf.length()));
                    i < spans.size() && spans.start(i) < Math.min(to, high);
                    i++) {
                  if (spans.end(i) <= to && spans.end(i) > low) {
                    out.add(spans.start(i), spans.end(i));
                  }
                }
              }

              @Override
              public boolean wantsStretches() {
                return true;
              }
            });
  }
}

package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.PhraseMatcher;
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

/** Scores, explains and marks one {@code contains text} in the searched nodes of one leaf. */
final class SearchScorer {

  /** The norms of nodes with fewer words than this are kept. */
  private static final int SHORT = 512;

  /** The nodes that share a scorer for each phrase. */
  private record Group(TextProgram program, Population population) {}

  private final Expr.ContainsText expr;
  private final TextSearch search;
  private final @Nullable StringExpr string;
  private final Workspace workspace;
  private final @Nullable Statistics statistics;
  private final Map<Group, SimScorer[]> scorers = new HashMap<>();
  private final long[] norms = new long[SHORT];
  private final Frequencies frequencies = new Frequencies();

  // Most hits in a row have one name.
  private Population population = Population.DOCUMENTS;
  private SimScorer[] populationScorers = {};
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
    return search.analysis().values();
  }

  /** None if the search does not hold. */
  Evidence evidence(int node) throws IOException {
    WordScope words = select(node);
    if (!words.matches()) {
      return Evidence.none();
    }
    double sum = 0;
    if (statistics != null) {
      long norm = norm(words.end() - words.start());
      Population among = populationOf(node);
      frequencies.count(program().matcher(), words);
      for (int i = 0; i < frequencies.size(); i++) {
        sum += score(i, scorer(i, among, words), norm);
      }
    }
    return new Evidence.Found(this, node, (float) sum);
  }

  private float score(int index, SimScorer scorer, long norm) {
    return frequencies.leaf(index).weight() * scorer.score((float) frequencies.count(index), norm);
  }

  private long norm(int length) {
    Statistics all = Objects.requireNonNull(statistics);
    if (length < SHORT && norms[length] == 0) {
      norms[length] = all.norm(length);
    }
    return length < SHORT ? norms[length] : all.norm(length);
  }

  Explanation explain(int node) throws IOException {
    WordScope words = select(node);
    int length = words.end() - words.start();
    Population among = populationOf(node);
    frequencies.count(program().matcher(), words);
    List<Explanation> parts = new ArrayList<>();
    double sum = 0;
    for (int i = 0; i < frequencies.size(); i++) {
      SimScorer scorer = scorer(i, among, words);
      float score = score(i, scorer, norm(length));
      Explanation freq =
          Explanation.match((float) frequencies.count(i), "freq, occurrences in the node");
      parts.add(
          Explanation.match(
              score,
              program().describe(frequencies.leaf(i).phrase()) + ", product of:",
              Explanation.match(frequencies.leaf(i).weight(), "weight"),
              scorer.explain(freq, norm(length))));
      sum += score;
    }
    String place = among == null ? "a value" : workspace.document().places().path(node);
    String company = among == null ? "" : ", among all " + among;
    return Explanation.match(
        (float) sum, place + " (" + length + " words" + company + "), sum of:", parts);
  }

  private TextProgram program() throws IOException {
    return search.analysis().program();
  }

  WordRules rules() throws IOException {
    return program().rules();
  }

  /** For one of the frequencies just counted, in the population just asked for. */
  private SimScorer scorer(int index, @Nullable Population among, WordScope words)
      throws IOException {
    Statistics all = Objects.requireNonNull(statistics);
    int phrase = frequencies.leaf(index).phrase();
    if (among == null) {
      return all.scorer(
          program().describe(phrase),
          new Census.Tally(1, words.end()),
          new Census.Tally(1, frequencies.count(index)));
    }
    if (populationScorers[phrase] == null) {
      populationScorers[phrase] =
          all.scorer(expr, new Census.Use(program().describe(phrase), among));
    }
    return populationScorers[phrase];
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
      populationScorers =
          scorers.computeIfAbsent(
              new Group(program(), population), key -> new SimScorer[key.program.phraseCount()]);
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
              public void add(PhraseMatcher leaf, int from, int to) {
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

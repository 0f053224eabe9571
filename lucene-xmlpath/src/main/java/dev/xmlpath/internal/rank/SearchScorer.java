package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.PhraseMatcher;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.match.WordRange;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.plan.Shape;
import dev.xmlpath.internal.storage.Tally;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.TextProgram;
import dev.xmlpath.internal.text.TextSearch;
import dev.xmlpath.internal.text.WordScope;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.internal.tree.Vocabulary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.jspecify.annotations.Nullable;

/** Scores, explains and marks one {@code contains text} in the searched nodes of one leaf. */
final class SearchScorer {

  /** The nodes of one population, which share a scorer for each phrase of each analysis. */
  private final class Group {
    final Population population;
    final @Nullable SimScorer[][] scorers = new SimScorer[analyses().size()][];

    Group(Population population) {
      this.population = population;
      Arrays.setAll(scorers, i -> new SimScorer[analyses().get(i).program().phraseCount()]);
    }
  }

  private final TextSearch search;
  private final @Nullable StringExpr string;
  private final @Nullable Shape shape;
  private final Workspace workspace;
  private final @Nullable Statistics statistics;
  private final Map<Population, Group> groups = new HashMap<>();
  private final PerVocabulary<@Nullable Group[]> groupsByType =
      new PerVocabulary<>(vocabulary -> new Group[vocabulary.size()]);
  private final Frequencies frequencies = new Frequencies();
  private @Nullable Group last;

  /**
   * @param string what is searched, if not nodes; the nodes given to the methods are its context
   * @param shape that of the searched nodes; null for a string
   */
  SearchScorer(
      TextSearch search,
      @Nullable StringExpr string,
      @Nullable Shape shape,
      Workspace workspace,
      @Nullable Statistics statistics) {
    this.search = search;
    this.string = string;
    this.shape = shape;
    this.workspace = workspace;
    this.statistics = statistics;
  }

  @Nullable Shape shape() {
    return shape;
  }

  List<AnalyzedSearch> analyses() {
    return search.analyses();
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
    float score = score(node);
    return Float.isNaN(score) ? Evidence.none() : new Evidence.Found(this, node, score);
  }

  /** NaN if the search does not hold. */
  private float score(int node) throws IOException {
    WordScope words = select(node);
    return words.matches() ? score(groupOf(node), words) : Float.NaN;
  }

  /** The same, for a node whose words are selected already. */
  float score(Population population, WordScope words) throws IOException {
    if (!words.matches()) {
      return Float.NaN;
    } else if (last == null || !last.population.equals(population)) {
      last = groups.computeIfAbsent(population, Group::new);
    }
    return score(last, words);
  }

  private float score(@Nullable Group among, WordScope words) throws IOException {
    double sum = 0;
    if (statistics != null) {
      long norm = statistics.norm(words.end() - words.start());
      frequencies.count(program().matcher(), words);
      for (int i = 0; i < frequencies.size(); i++) {
        sum += score(i, scorer(i, among, words), norm);
      }
    }
    return (float) sum;
  }

  private float score(int index, SimScorer scorer, long norm) {
    return frequencies.place(index).weight() * scorer.score((float) frequencies.count(index), norm);
  }

  Explanation explain(int node) throws IOException {
    WordScope words = select(node);
    int length = words.end() - words.start();
    long norm = Objects.requireNonNull(statistics).norm(length);
    Group among = groupOf(node);
    frequencies.count(program().matcher(), words);
    List<Explanation> parts = new ArrayList<>();
    double sum = 0;
    for (int i = 0; i < frequencies.size(); i++) {
      SimScorer scorer = scorer(i, among, words);
      float score = score(i, scorer, norm);
      Explanation freq =
          Explanation.match((float) frequencies.count(i), "freq, occurrences in the node");
      parts.add(
          Explanation.match(
              score,
              program().describe(frequencies.place(i).phrase()) + ", product of:",
              Explanation.match(frequencies.place(i).weight(), "weight"),
              scorer.explain(freq, norm)));
      sum += score;
    }
    String place = among == null ? "a value" : workspace.document().places().path(node);
    String company = among == null ? "" : ", among all " + among.population;
    return Explanation.match(
        (float) sum, place + " (" + length + " words" + company + "), sum of:", parts);
  }

  private TextProgram program() throws IOException {
    return search.analysis().program();
  }

  WordRules rules() throws IOException {
    return program().rules();
  }

  /** For one of the frequencies just counted. */
  private SimScorer scorer(int index, @Nullable Group among, WordRange words) throws IOException {
    Statistics all = Objects.requireNonNull(statistics);
    int phrase = frequencies.place(index).phrase();
    if (among == null) {
      return all.scorer(
          program().describe(phrase),
          new Tally(1, words.end()),
          List.of(new Tally(1, frequencies.count(index))));
    }
    @Nullable SimScorer[] scorers =
        among.scorers[among.scorers.length == 1 ? 0 : analyses().indexOf(search.analysis())];
    SimScorer scorer = scorers[phrase];
    if (scorer == null) {
      scorer = all.scorer(program(), phrase, among.population);
      scorers[phrase] = scorer;
    }
    return scorer;
  }

  /** A text node is ranked as its parent is. What has no postings is ranked alone, under null. */
  private @Nullable Group groupOf(int node) throws IOException {
    if (string != null || NamespaceNodes.isOne(node)) {
      return null;
    }
    TreeReader tree = workspace.tree();
    Vocabulary vocabulary = tree.vocabulary();
    int type = tree.type(node);
    int kind = vocabulary.kind(type);
    if (kind == Kinds.COMMENT || kind == Kinds.INSTRUCTION) {
      return null;
    }
    type = kind == Kinds.TEXT ? tree.type(tree.parent(node)) : type;
    @Nullable Group[] byType = groupsByType.get(vocabulary);
    if (byType[type] == null) {
      byType[type] = groups.computeIfAbsent(Population.of(vocabulary, type), Group::new);
    }
    return byType[type];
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
                for (int i = spans.seek(Math.max(from, low - spans.longest()));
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

package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.match.AndMatcher;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.OrMatcher;
import dev.xmlpath.internal.match.PhraseMatcher;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.TextProgram;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.similarities.Similarity.SimScorer;
import org.jspecify.annotations.Nullable;

/**
 * A search for all or any of some single words. A node's score then follows from its length and the
 * words' frequencies, with no matcher.
 */
final class SingleWords {
  /** From the left, which is the order in which every scorer adds them up. */
  final Clause[] words;

  final boolean needsAll;

  private final AnalyzedSearch analysis;
  private final List<Population> populations;
  private final Statistics statistics;

  /** For each population and word, once it is needed. */
  private final @Nullable SimScorer[][] scorers;

  private SingleWords(
      AnalyzedSearch analysis,
      List<Clause> clauses,
      List<Population> populations,
      Statistics statistics) {
    this.analysis = analysis;
    this.populations = populations;
    this.statistics = statistics;
    words = clauses.toArray(Clause[]::new);
    needsAll = analysis.program().matcher() instanceof AndMatcher;
    scorers = new SimScorer[populations.size()][words.length];
  }

  /** Returns null if the search asks for more. */
  static @Nullable SingleWords of(
      AnalyzedSearch analysis,
      List<Clause> clauses,
      List<Population> populations,
      Statistics statistics) {
    TextProgram program = analysis.program();
    Matcher matcher = program.matcher();
    boolean series = matcher instanceof AndMatcher || matcher instanceof OrMatcher;
    for (Matcher operand : series ? matcher.operands() : List.of(matcher)) {
      if (!(operand instanceof PhraseMatcher place) || !program.phrase(place.phrase()).isWord()) {
        return null;
      }
    }
    for (Clause clause : clauses) {
      if (!(clause.docs instanceof WordDocs) && clause.docs.cost() > 0) {
        return null;
      }
    }
    // An analyzer of the user's may repeat a word at one position, where it counts once.
    return program.rules().analyzers().main().builtIn()
            && program.rules().analyzers().byLanguage().isEmpty()
        ? new SingleWords(analysis, clauses, populations, statistics)
        : null;
  }

  /** How often the current candidate has a word. */
  int freq(int word, int doc) throws IOException {
    PhraseDocs docs = words[word].docs;
    return docs.doc == doc ? ((WordDocs) docs).freq() : 0;
  }

  /** Reads a word's positions in the current candidate, which has it. Not for roots alone. */
  void readPositions(int word, int[] positions) throws IOException {
    ((WordDocs) words[word].docs).readPositions(positions);
  }

  long norm(int length) {
    return statistics.norm(length);
  }

  /** A word's share of the score of a node in the population at a place. */
  float score(int place, int word, int freq, long norm) throws IOException {
    SimScorer scorer = scorers[place][word];
    if (scorer == null) {
      scorer = statistics.scorer(analysis.program(), words[word].phrase, populations.get(place));
      scorers[place][word] = scorer;
    }
    return words[word].weight * scorer.score((float) freq, norm);
  }
}

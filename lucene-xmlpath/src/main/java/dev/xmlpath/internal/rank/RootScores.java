package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.RunningWords;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.internal.tree.Vocabulary;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores documents where the searched nodes are roots or document nodes. Such a node holds all its
 * document's words, so single words need no positions, and with stored lengths nothing needs a
 * tree.
 */
final class RootScores implements DocumentScores.Best {
  private final Evaluator evaluator;
  private final AnalyzedSearch analysis;
  private final SearchScorer scorer;
  private final List<Population> populations;
  private final boolean checksMembers;
  private final WordImpacts.@Nullable Roots stored;
  private final OpenDocument document;
  private final PerVocabulary<int[]> placesByType = new PerVocabulary<>(this::places);
  private final PerDocument.Source<Float> byPositions = this::scoreByPositions;

  /** Null where positions must be read. */
  private final @Nullable SingleWords single;

  // The current document's root: its name if that is stored, its place among the populations or -1.
  private @Nullable Name name;
  private int place;
  private int length;

  /**
   * @param checksMembers whether a root of the right name may still not be among the searched nodes
   */
  RootScores(
      Evaluator evaluator,
      SearchScorer scorer,
      @Nullable SingleWords single,
      List<Population> populations,
      boolean checksMembers)
      throws IOException {
    this.evaluator = evaluator;
    this.analysis = scorer.analyses().get(0);
    this.scorer = scorer;
    this.populations = populations;
    this.checksMembers = checksMembers;
    XmlLeaf leaf = Objects.requireNonNull(evaluator.planner().leaf());
    WordImpacts impacts = leaf.wordImpacts();
    stored = impacts == null ? null : impacts.roots();
    document = leaf.document(-1);
    this.single = single;
  }

  @Override
  public float of(int doc) throws IOException {
    findRoot(doc);
    if (place < 0 || (checksMembers && !evaluator.matches(doc))) {
      return Float.NaN;
    } else if (single == null) {
      return evaluator.run(doc, byPositions);
    }
    // A candidate has the words that are needed.
    long norm = single.norm(length);
    double sum = 0;
    for (int word = 0; word < single.words.length; word++) {
      int freq = single.freq(word, doc);
      sum += freq == 0 ? 0 : single.score(place, word, freq, norm);
    }
    return (float) sum;
  }

  private Float scoreByPositions() throws IOException {
    RunningWords all = analysis.running();
    all.select(0, length);
    return scorer.score(populations.get(place), all);
  }

  @SuppressWarnings("ReferenceEquality") // Another object only costs a search.
  private void findRoot(int doc) throws IOException {
    boolean documentNodes = populations.get(0).name() == null;
    if (stored != null) {
      stored.moveTo(doc);
      length = stored.length();
      if (!documentNodes && stored.name() != name) {
        name = stored.name();
        place = populations.indexOf(new Population(name));
      }
      return;
    }
    document.moveTo(doc);
    length = document.words().positions();
    if (!documentNodes) {
      TreeReader tree = document.tree();
      int root = 1;
      while (tree.kind(root) != Kinds.ELEMENT) {
        root++;
      }
      place = placesByType.get(tree.vocabulary())[tree.type(root)];
    }
  }

  private int[] places(Vocabulary vocabulary) {
    return Populations.places(populations, vocabulary);
  }
}

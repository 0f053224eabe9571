package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.RunningWords;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores documents by going from the words straight to the searched elements above them. */
final class ElementScores implements DocumentScores.Best {
  private final Evaluator evaluator;
  private final Workspace workspace;
  private final AnalyzedSearch analysis;
  private final SearchScorer scorer;
  private final List<Population> populations;
  private final @Nullable NodeOp members;
  private final PerVocabulary<int[]> placesByType;
  private final NodeSet textNodes = new NodeSet();
  private final NodeSet nodes = new NodeSet();
  private final PerDocument.Source<Boolean> scoring = this::score;
  private float best;

  /**
   * @param members what an element of the right name must also be among, if anything
   */
  ElementScores(
      Evaluator evaluator,
      SearchScorer scorer,
      List<Population> populations,
      @Nullable NodeOp members) {
    this.evaluator = evaluator;
    this.workspace = evaluator.planner().workspace();
    this.analysis = scorer.analyses().get(0);
    this.scorer = scorer;
    this.populations = populations;
    this.members = members;
    placesByType = new PerVocabulary<>(vocabulary -> Populations.places(populations, vocabulary));
  }

  @Override
  public float of(int doc) throws IOException {
    evaluator.run(doc, scoring);
    return best;
  }

  private Boolean score() throws IOException {
    best = Float.NaN;
    textNodes.clear();
    analysis.addTextNodes(textNodes);
    if (textNodes.isEmpty()) {
      return true;
    } else if (textNodes.size() > 1) {
      workspace.sortDistinct(textNodes);
    }
    TreeReader tree = workspace.tree();
    int[] places = placesByType.get(tree.vocabulary());
    findHolders(tree, places);
    if (members != null && !nodes.isEmpty()) {
      members.retain(nodes);
    }
    RunningWords words = analysis.running();
    WordMap map = words.map();
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      words.select(map.firstWord(node), map.endWord(node));
      int place = populations.size() == 1 ? 0 : places[tree.type(node)];
      float score = scorer.score(populations.get(place), words);
      best = score > best || Float.isNaN(best) ? score : best;
    }
    return true;
  }

  /** An ancestor before the previous text node is that one's too, so each is visited once. */
  private void findHolders(TreeReader tree, int[] places) {
    nodes.clear();
    for (int i = 0, previous = 1; i < textNodes.size(); previous = textNodes.get(i++)) {
      int first = nodes.size();
      for (int up = tree.parent(textNodes.get(i)); up >= previous; up = tree.parent(up)) {
        if (places[tree.type(up)] >= 0) {
          nodes.add(up);
        }
      }
      nodes.reverseFrom(first);
    }
  }
}

package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.plan.FullText;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.plan.Shape;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.text.AnalyzedSearch;
import dev.xmlpath.internal.text.TextSearch;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.internal.tree.Vocabulary;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Scores a leaf's documents for a {@link SingleSearch} in elements. It goes from the words straight
 * to the elements above them, and gathers no evidence; the scores are those of a {@link Ranking}.
 */
final class SingleSearchScores {
  private final Evaluator evaluator;
  private final Workspace workspace;
  private final AnalyzedSearch analysis;
  private final SearchScorer scorer;
  private final List<Clause> clauses;
  private final PerVocabulary<boolean[]> searchedTypes;
  private final NodeSet textNodes = new NodeSet();
  private final NodeSet nodes = new NodeSet();
  private final PerDocument.Source<Boolean> scoring = this::score;
  private final boolean onlyRoots;

  /** What else a node of the right name must be among; null where the name is enough. */
  private final @Nullable NodeOp members;

  /** Null where positions must be read. */
  private final @Nullable CountedWords counted;

  private float best;

  private SingleSearchScores(
      Evaluator evaluator,
      AnalyzedSearch analysis,
      SearchScorer scorer,
      List<Clause> clauses,
      Populations populations)
      throws IOException {
    this.evaluator = evaluator;
    this.workspace = evaluator.planner().workspace();
    this.analysis = analysis;
    this.scorer = scorer;
    this.clauses = clauses;
    List<Population> all = populations.all();
    searchedTypes = new PerVocabulary<>(vocabulary -> types(vocabulary, all));
    onlyRoots = populations.roots().size() == all.size();
    Planned planned = evaluator.planned();
    members = isDecidedByName(planned, all) ? null : planned.op();
    counted = onlyRoots ? CountedWords.of(analysis.program(), clauses) : null;
  }

  /**
   * Returns null unless the searched nodes are elements, or else document nodes, and every match
   * has one of the words.
   *
   * @param evaluator that of the searched nodes
   */
  static @Nullable SingleSearchScores of(
      Evaluator evaluator, Expr.ContainsText expr, Statistics statistics) throws IOException {
    Planner planner = evaluator.planner();
    Shape shape = evaluator.planned().shape();
    if (shape.kinds() != Shape.ELEMENT && shape.kinds() != Shape.DOCUMENT) {
      return null;
    }
    TextSearch search = new FullText(planner).search(expr);
    AnalyzedSearch analysis = search.analyses().get(0);
    SearchBounds bounds =
        new SearchBounds(Objects.requireNonNull(planner.leaf()), shape, statistics);
    Populations populations = bounds.populations();
    if (populations == null || search.analyses().size() > 1 || !analysis.hasCover()) {
      return null;
    }
    return new SingleSearchScores(
        evaluator,
        analysis,
        new SearchScorer(search, null, shape, planner.workspace(), statistics),
        bounds.clauses(analysis, neededPhrases(analysis.program().matcher())),
        populations);
  }

  private static Set<Integer> neededPhrases(Matcher matcher) {
    Set<Integer> needed =
        matcher.needs(
            new Matcher.Needs<Set<Integer>>() {
              @Override
              public Set<Integer> phrase(int phrase) {
                return Set.of(phrase);
              }

              @Override
              public Set<Integer> all(List<Set<Integer>> needs) {
                Set<Integer> union = new HashSet<>();
                needs.forEach(union::addAll);
                return union;
              }

              @Override
              public Set<Integer> any(List<Set<Integer>> needs) {
                Set<Integer> common = new HashSet<>(needs.isEmpty() ? Set.of() : needs.get(0));
                needs.forEach(common::retainAll);
                return common;
              }
            });
    return Objects.requireNonNull(needed);
  }

  private static boolean[] types(Vocabulary vocabulary, List<Population> populations) {
    boolean[] searched = new boolean[vocabulary.size()];
    for (int type = 0; type < searched.length; type++) {
      searched[type] =
          vocabulary.kind(type) <= Kinds.ELEMENT
              && populations.contains(Population.of(vocabulary, type));
    }
    return searched;
  }

  /** Whether the summary proves that the query searches every node of these populations. */
  private boolean isDecidedByName(Planned planned, List<Population> populations)
      throws IOException {
    PathSummary summary = Objects.requireNonNull(evaluator.planner().leaf()).summary();
    BitSet paths = planned.shape().paths();
    if (!planned.complete() || summary == null || paths == null) {
      return false;
    }
    for (Population population : populations) {
      for (int path :
          population.name() == null ? new int[0] : summary.pathsNamed(population.name())) {
        if (!paths.get(path) && (!onlyRoots || summary.parent(path) == 0)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The documents that may be competitive. Only the one that it is on may be scored. */
  CompetitiveDocs candidates(float boost) throws IOException {
    XmlLeaf leaf = Objects.requireNonNull(evaluator.planner().leaf());
    int maxDoc = leaf.reader().maxDoc();
    boolean all = members == null && onlyRoots && evaluator.planned().shape().size() == maxDoc;
    return all && leaf.docCount() == maxDoc
        ? new CompetitiveDocs(clauses, true, target -> target, Long.MAX_VALUE, boost)
        : new CompetitiveDocs(clauses, true, evaluator::nextDoc, evaluator.docEstimate(), boost);
  }

  /** The score of a document's best node, or NaN if none matches. */
  float best(int doc) throws IOException {
    evaluator.run(doc, scoring);
    return best;
  }

  private Boolean score() throws IOException {
    best = Float.NaN;
    nodes.clear();
    TreeReader tree = workspace.tree();
    boolean[] searched = searchedTypes.get(tree.vocabulary());
    if (onlyRoots) {
      addRoot(tree, searched);
    } else {
      addHolders(tree, searched);
    }
    if (members != null && !nodes.isEmpty()) {
      members.retain(nodes);
    }
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      float score =
          counted == null
              ? scorer.score(node)
              : scorer.score(
                  node, counted.in(workspace.doc(), workspace.document().words().positions()));
      best = score > best || Float.isNaN(best) ? score : best;
    }
    return true;
  }

  private void addRoot(TreeReader tree, boolean[] searched) {
    for (int node = 0; node < tree.nodeCount(); node++) {
      int type = tree.type(node);
      if (searched[type]) {
        nodes.add(node);
        return;
      } else if (tree.typeKind(type) == Kinds.ELEMENT) {
        return;
      }
    }
  }

  /** An ancestor before the previous text node is that one's too, so each is visited once. */
  private void addHolders(TreeReader tree, boolean[] searched) throws IOException {
    textNodes.clear();
    analysis.addTextNodes(textNodes);
    if (textNodes.size() > 1) {
      workspace.sortDistinct(textNodes);
    }
    for (int i = 0, previous = 1; i < textNodes.size(); previous = textNodes.get(i++)) {
      int first = nodes.size();
      for (int up = tree.parent(textNodes.get(i)); up >= previous; up = tree.parent(up)) {
        if (searched[tree.type(up)]) {
          nodes.add(up);
        }
      }
      nodes.reverseFrom(first);
    }
  }
}

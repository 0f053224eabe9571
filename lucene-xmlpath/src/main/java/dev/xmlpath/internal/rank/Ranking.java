package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.text.WordMarks;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Explanation;
import org.jspecify.annotations.Nullable;

/** The scores and highlights of one query's hits in one leaf. For one thread. */
public final class Ranking {

  /** Receives a document's hits in ascending order. */
  public interface ScoreSink {
    void accept(int node, float score) throws IOException;
  }

  private final Workspace workspace;
  private final Evaluator evaluator;
  private final EvidencePlanner.Source hits;
  private final List<SearchScorer> searches;
  private final PerDocument<Map<Integer, Evidence>> byNode;

  /** Without statistics it serves for highlighting only. */
  public Ranking(Evaluator evaluator, @Nullable Statistics statistics) throws IOException {
    this.evaluator = evaluator;
    Planner planner = evaluator.planner();
    Expr expr = evaluator.query().expr();
    workspace = planner.workspace();
    // An expression that gives no nodes selects the document node where it is true.
    Expr nodes =
        expr.type() == Expr.Type.NODES
            ? expr
            : new Expr.Filter(
                new Expr.Root(), List.of(new Expr.Call(Function.BOOLEAN, List.of(expr))));
    EvidencePlanner evidence = new EvidencePlanner(planner, statistics);
    hits = evidence.nodes(nodes, null).source();
    searches = evidence.searches();
    byNode =
        new PerDocument<>(
            workspace,
            () -> {
              Map<Integer, Evidence> all = new HashMap<>();
              hits.forEach(0, all::put);
              return all;
            });
  }

  /** Whether the hits of an expression have scores of their own. */
  public static boolean scores(Expr expr) {
    return EvidencePlanner.scores(expr);
  }

  /** What finds the hits. */
  public Evaluator evaluator() {
    return evaluator;
  }

  public void forEach(int doc, ScoreSink sink) throws IOException {
    evaluator.run(
        doc,
        () -> {
          hits.forEach(0, (node, evidence) -> sink.accept(node, evidence.score()));
          return true;
        });
  }

  List<SearchScorer> searches() {
    return searches;
  }

  /** The score of the document's best hit, or NaN if it has none. */
  float best(int doc) throws IOException {
    float[] best = {Float.NaN};
    forEach(doc, (node, score) -> best[0] = best[0] >= score ? best[0] : score);
    return best[0];
  }

  public Explanation explainBest(int doc) throws IOException {
    return evaluator.run(doc, bestEvidence(doc)::explain);
  }

  private Evidence bestEvidence(int doc) throws IOException {
    return evaluator.run(
        doc,
        () -> {
          Evidence.Best best = new Evidence.Best(false);
          hits.forEach(0, (node, evidence) -> best.add(evidence));
          return best;
        });
  }

  public Explanation explain(int doc, int node) throws IOException {
    return evaluator.run(
        doc,
        () -> {
          Evidence evidence = byNode.get().get(node);
          return evidence == null
              ? Explanation.noMatch("the query does not select this node")
              : evidence.explain();
        });
  }

  /** The characters of a hit that the query's searches found, in document order. */
  public List<WordMarks.Mark> marks(int doc, int node) throws IOException {
    return evaluator.run(doc, () -> marks(node, byNode.get().getOrDefault(node, Evidence.none())));
  }

  private List<WordMarks.Mark> marks(int node, Evidence evidence) throws IOException {
    TreeReader tree = workspace.tree();
    WordMap map = workspace.document().words();
    boolean running = tree.kind(node) <= Kinds.TEXT;
    int end = tree.end(node);
    // A word that straddles the hit's edge is marked as far as it lies inside.
    int low = running ? map.endWordBefore(node) : 0;
    int high = running ? map.firstWord(end + 1) : Integer.MAX_VALUE;
    Spans spans = new Spans();
    WordRules rules = null;
    for (Evidence.Found found : evidence.found().distinct().toList()) {
      if (found.search().searchesNodes()
          && (running ? isRunning(found.node()) : found.node() == node)) {
        found.search().addSpans(found.node(), low, high, spans);
        rules = found.search().rules();
      }
    }
    if (rules == null) {
      return List.of();
    }
    return running
        ? WordMarks.inText(spans, rules, tree, map).stream()
            .filter(mark -> mark.node() >= node && mark.node() <= end)
            .toList()
        : WordMarks.inValue(spans, rules, tree, node);
  }

  private boolean isRunning(int node) throws IOException {
    return !NamespaceNodes.isOne(node) && workspace.tree().kind(node) <= Kinds.TEXT;
  }
}

package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.plan.FullText;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.plan.Shape;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.text.TextSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Plans how evidence flows to a query's hits. It adds up over predicates, {@code and}, {@code or}
 * and steps; where any of several nodes would do, the best one counts.
 */
final class EvidencePlanner {

  /** Receives nodes in ascending order. */
  interface Sink {
    void accept(int node, Evidence evidence) throws IOException;
  }

  /** Gives the nodes of an expression for a context node. */
  interface Source {
    void forEach(int context, Sink sink) throws IOException;
  }

  record Nodes(Source source, Shape shape) {}

  /** Gives the evidence for a predicate at a context node; none where it is false. */
  interface Predicate {
    Evidence at(int context) throws IOException;
  }

  private final FullText planner;
  private final Workspace workspace;
  private final @Nullable Statistics statistics;
  private final List<SearchScorer> searches = new ArrayList<>();

  /** Without statistics, all scores are 0 and all evidence is kept, for highlighting. */
  EvidencePlanner(Planner planner, @Nullable Statistics statistics) {
    this.planner = new FullText(planner);
    this.workspace = planner.workspace();
    this.statistics = statistics;
  }

  /** Whether a search in the expression can give evidence. Under {@code not()} none does. */
  static boolean scores(Expr expr) {
    if (Exprs.isCall(expr, Function.EXCEPT)) {
      return scores(Exprs.operands(expr).get(0));
    }
    boolean passesOn =
        expr instanceof Expr.And
            || expr instanceof Expr.Or
            || Exprs.isCall(expr, Function.BOOLEAN)
            || Exprs.isCall(expr, Function.INTERSECT)
            || (expr.type() == Expr.Type.NODES && !(expr instanceof Expr.Call));
    return expr instanceof Expr.ContainsText || (passesOn && anyScores(Exprs.children(expr)));
  }

  private static boolean anyScores(List<Expr> exprs) {
    return exprs.stream().anyMatch(EvidencePlanner::scores);
  }

  Nodes nodes(Expr expr, @Nullable Shape context) throws IOException {
    if (!scores(expr)) {
      return plain(expr, context);
    } else if (expr instanceof Expr.Path path) {
      return path(path, context);
    } else if (expr instanceof Expr.Filter filter) {
      Nodes kept = plain(filter, context);
      if (scores(filter.nodes())) {
        kept = restricted(nodes(filter.nodes(), context), kept);
      }
      return adding(kept, filter.predicates());
    }
    List<Source> operands = new ArrayList<>();
    for (Expr operand : Exprs.operands(expr)) {
      operands.add(nodes(operand, context).source);
    }
    Source all =
        (node, sink) -> {
          for (Source operand : operands) {
            operand.forEach(node, sink);
          }
        };
    Nodes union = new Nodes(merged(all), planner.nodes(expr, context).shape());
    return expr instanceof Expr.Union ? union : restricted(union, plain(expr, context));
  }

  /** The engine's own answer, with no evidence. */
  private Nodes plain(Expr expr, @Nullable Shape context) throws IOException {
    Planned planned = planner.nodes(expr, context);
    NodeSet nodes = new NodeSet();
    BooleanExpr select =
        () -> {
          planned.op().select(nodes);
          return true;
        };
    Source source =
        (node, sink) -> {
          workspace.holds(select, node, 1, 1);
          for (int i = 0; i < nodes.size(); i++) {
            sink.accept(nodes.get(i), Evidence.none());
          }
        };
    return new Nodes(source, planned.shape());
  }

  /** Cuts the path after each step that searches, and carries the evidence across the cuts. */
  private Nodes path(Expr.Path path, @Nullable Shape context) throws IOException {
    List<Step> steps = path.steps();
    Nodes reached = scores(path.start()) ? nodes(path.start(), context) : null;
    int from = 0;
    for (int i = 0; i < steps.size(); i++) {
      if (i == steps.size() - 1 || anyScores(steps.get(i).predicates())) {
        List<Step> part = steps.subList(from, i + 1);
        Nodes next =
            reached == null
                ? plain(new Expr.Path(path.start(), part), context)
                : carried(reached, plain(new Expr.Path(new Expr.Context(), part), reached.shape));
        reached = adding(next, steps.get(i).predicates());
        from = i + 1;
      }
    }
    return reached == null ? plain(path, context) : reached;
  }

  private Nodes carried(Nodes start, Nodes steps) {
    Source all =
        (context, sink) ->
            start.source.forEach(
                context,
                (from, evidence) ->
                    steps.source.forEach(from, (node, none) -> sink.accept(node, evidence)));
    return new Nodes(merged(all), steps.shape);
  }

  /** Takes nodes in any order, and repeats. */
  private Source merged(Source unordered) {
    return (context, sink) -> {
      Map<Integer, Evidence.Best> best = new TreeMap<>();
      unordered.forEach(
          context, (node, evidence) -> best.computeIfAbsent(node, key -> newBest()).add(evidence));
      for (Map.Entry<Integer, Evidence.Best> entry : best.entrySet()) {
        sink.accept(entry.getKey(), entry.getValue());
      }
    };
  }

  private Evidence.Best newBest() {
    return new Evidence.Best(statistics == null);
  }

  private static Nodes restricted(Nodes scored, Nodes kept) {
    Source source =
        (context, sink) -> {
          Map<Integer, Evidence> all = new TreeMap<>();
          scored.source.forEach(context, all::put);
          kept.source.forEach(
              context, (node, none) -> sink.accept(node, all.getOrDefault(node, none)));
        };
    return new Nodes(source, kept.shape);
  }

  /** Adds the evidence of predicates that the nodes have passed. */
  private Nodes adding(Nodes nodes, List<Expr> predicates) throws IOException {
    if (!anyScores(predicates)) {
      return nodes;
    }
    Predicate own = sum(predicates, nodes.shape, true);
    Source source =
        (context, sink) ->
            nodes.source.forEach(
                context, (node, evidence) -> sink.accept(node, evidence.plus(own.at(node))));
    return new Nodes(source, nodes.shape);
  }

  /**
   * @param holds whether the predicate is known to be true wherever it is asked
   */
  Predicate predicate(Expr expr, @Nullable Shape context, boolean holds) throws IOException {
    Predicate predicate;
    if (expr instanceof Expr.ContainsText search) {
      predicate = search(search, context);
    } else if (expr.type() == Expr.Type.NODES) {
      Source source = nodes(expr, context).source;
      predicate =
          node -> {
            Evidence.Best best = newBest();
            source.forEach(node, (found, evidence) -> best.add(evidence));
            return best;
          };
    } else if (expr instanceof Expr.And and && !holds) {
      // The position is no longer known, so operands that ask for it get the benefit of the doubt.
      List<Expr> operands =
          and.operands().stream().filter(each -> !Exprs.usesPosition(each)).toList();
      BooleanExpr test = planner.truth(new Expr.And(operands), context);
      Predicate sum = sum(and.operands(), context, false);
      predicate = node -> workspace.holds(test, node, 1, 1) ? sum.at(node) : Evidence.none();
    } else {
      predicate = sum(Exprs.operands(expr), context, holds && !(expr instanceof Expr.Or));
    }
    if (Exprs.usesContext(expr)) {
      return predicate;
    }
    PerDocument<Evidence> fixed = new PerDocument<>(workspace, () -> predicate.at(0));
    return node -> fixed.get();
  }

  private Predicate sum(List<Expr> exprs, @Nullable Shape context, boolean hold)
      throws IOException {
    List<Predicate> parts = new ArrayList<>();
    for (Expr expr : exprs) {
      if (scores(expr)) {
        parts.add(predicate(expr, context, hold));
      }
    }
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return node -> {
      List<Evidence> all = new ArrayList<>();
      for (Predicate part : parts) {
        Evidence evidence = part.at(node);
        if (!evidence.isEmpty()) {
          all.add(evidence);
        }
      }
      return all.size() == 1 ? all.get(0) : new Evidence.Sum(all);
    };
  }

  private Predicate search(Expr.ContainsText expr, @Nullable Shape context) throws IOException {
    TextSearch search = planner.search(expr);
    if (expr.searched().type() != Expr.Type.NODES) {
      return scorer(search, planner.string(expr.searched(), context), null)::evidence;
    } else if (expr.searched() instanceof Expr.Context) {
      return scorer(search, null, planner.nodes(expr.searched(), context).shape())::evidence;
    }
    // As a filter, the search narrows the searched nodes from its postings.
    Expr self = new Expr.ContainsText(new Expr.Context(), expr.selection());
    Nodes matching = plain(new Expr.Filter(expr.searched(), List.of(self)), context);
    SearchScorer scorer = scorer(search, null, matching.shape);
    Source source =
        scores(expr.searched())
            ? restricted(nodes(expr.searched(), context), matching).source
            : matching.source;
    return node -> {
      Evidence.Best best = newBest();
      source.forEach(node, (found, evidence) -> best.add(evidence.plus(scorer.evidence(found))));
      return best;
    };
  }

  private SearchScorer scorer(
      TextSearch search, @Nullable StringExpr string, @Nullable Shape shape) {
    SearchScorer scorer = new SearchScorer(search, string, shape, workspace, statistics);
    searches.add(scorer);
    return scorer;
  }

  /** The searches planned so far. Each adds to a hit's score at most once. */
  List<SearchScorer> searches() {
    return searches;
  }
}

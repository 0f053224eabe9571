package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query whose documents score as the best of some nodes in one search, as most ranked queries do.
 * {@code /a[@k][b contains text 'x']/c} is the search for {@code 'x'} in {@code /a[@k][c]/b}.
 *
 * @param searched selects those nodes, and has no search that scores
 */
public record SingleSearch(Expr searched, Expr.ContainsText search) {
  /** Returns null if the expression is not of this kind. */
  public static @Nullable SingleSearch of(Expr expr) {
    if (expr instanceof Expr.ContainsText search) {
      Expr searched = search.searched();
      return searched.type() == Expr.Type.NODES && !EvidencePlanner.scores(searched)
          ? new SingleSearch(searched, search)
          : null;
    }
    if (!(expr instanceof Expr.Path path) || EvidencePlanner.scores(path.start())) {
      return null;
    }
    List<Step> steps = path.steps();
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).predicates().stream().anyMatch(EvidencePlanner::scores)) {
        return at(path, i);
      }
    }
    return null;
  }

  private static @Nullable SingleSearch at(Expr.Path path, int index) {
    Step step = path.steps().get(index);
    List<Expr> predicates = new ArrayList<>(step.predicates());
    if (index + 1 < path.steps().size()) {
      Expr rest =
          new Expr.Path(new Expr.Context(), path.steps().subList(index + 1, path.steps().size()));
      predicates.add(rest);
    }
    List<Expr> kept = new ArrayList<>();
    List<Expr> scoring = new ArrayList<>();
    for (Expr predicate : predicates) {
      boolean scores = EvidencePlanner.scores(predicate);
      boolean positional = predicate.type() == Expr.Type.NUMBER || Exprs.usesPosition(predicate);
      if (positional && (scores || !scoring.isEmpty())) {
        return null;
      } else if (scores && predicate instanceof Expr.And and) {
        for (Expr operand : and.operands()) {
          if (EvidencePlanner.scores(operand)) {
            scoring.add(operand);
          } else {
            kept.add(new Expr.Call(Function.BOOLEAN, List.of(operand)));
          }
        }
      } else {
        (scores ? scoring : kept).add(predicate);
      }
    }
    SingleSearch inner = scoring.size() == 1 ? of(scoring.get(0)) : null;
    if (inner == null) {
      return null;
    }
    List<Step> steps = new ArrayList<>(path.steps().subList(0, index));
    steps.add(new Step(step.axis(), step.test(), kept));
    if (inner.searched instanceof Expr.Path below && below.start() instanceof Expr.Context) {
      steps.addAll(below.steps());
    } else if (!(inner.searched instanceof Expr.Context)) {
      return null;
    }
    return new SingleSearch(new Expr.Path(path.start(), steps), inner.search);
  }
}

package dev.xmlpath.internal.match;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code ftand}. */
public record AndMatcher(List<Matcher> operands) implements Matcher {

  /** Of one or more operands. */
  public static Matcher of(List<Matcher> operands) {
    List<Matcher> flat = operands.stream().flatMap(each -> conjuncts(each).stream()).toList();
    return flat.size() == 1 ? flat.get(0) : new AndMatcher(flat);
  }

  static List<Matcher> conjuncts(Matcher matcher) {
    return matcher instanceof AndMatcher all ? all.operands : List.of(matcher);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    Outcome best = Outcome.EMPTY;
    for (int i = 0; i < operands.size(); i++) {
      Outcome outcome = operands.get(i).holds(scope, from, to);
      if (outcome == Outcome.NO) {
        return outcome;
      }
      best = best.or(outcome);
    }
    return best;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    if (operands.size() > Filter.MAX_PARTS) {
      throw WordRange.tooComplex();
    }
    return extend(scope, Match.EMPTY, 0, bounds, accept);
  }

  private boolean extend(
      WordRange scope, Match begun, int next, Bounds bounds, Predicate<Match> accept) {
    if (next == operands.size()) {
      return accept.test(begun);
    }
    Bounds rest = bounds.after(begun);
    for (int later = next + 1; later < operands.size(); later++) {
      if (operands.get(later).earliestEnd(scope, rest.from()) > Math.max(0, rest.to())) {
        return false;
      }
    }
    return operands
        .get(next)
        .search(scope, rest, match -> extend(scope, begun.plus(match), next + 1, bounds, accept));
  }

  @Override
  public int earliestEnd(WordRange scope, int from) {
    int end = 0;
    for (int i = 0; i < operands.size(); i++) {
      end = Math.max(end, operands.get(i).earliestEnd(scope, from));
    }
    return end;
  }

  @Override
  public void credit(WordRange scope, int from, int to, Credit credit) {
    for (Matcher operand : operands) {
      operand.credit(scope, from, to, credit);
    }
  }

  @Override
  public <T> @Nullable T needs(Needs<T> needs) {
    List<T> all =
        operands.stream().map(each -> each.needs(needs)).filter(Objects::nonNull).toList();
    return all.isEmpty() ? null : all.size() == 1 ? all.get(0) : needs.all(all);
  }

  @Override
  public long maxParts() {
    return Math.min(UNBOUNDED, operands.stream().mapToLong(Matcher::maxParts).sum());
  }

  @Override
  public long maxCover() {
    return Math.min(UNBOUNDED, operands.stream().mapToLong(Matcher::maxCover).sum());
  }
}

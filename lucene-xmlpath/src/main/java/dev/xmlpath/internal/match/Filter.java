package dev.xmlpath.internal.match;

import java.util.List;
import java.util.function.IntPredicate;

/** A positional filter. */
public abstract sealed class Filter implements Matcher permits InOrder, Window, Distance, Anchored {

  /** The most operands of {@code ftand} whose occurrences are combined one by one. */
  static final int MAX_PARTS = Long.SIZE;

  final Matcher operand;

  Filter(Matcher operand) {
    this.operand = operand;
  }

  @Override
  public final List<Matcher> operands() {
    return List.of(operand);
  }

  @Override
  public final int earliestEnd(WordRange scope, int from) {
    return operand.earliestEnd(scope, from);
  }

  @Override
  public final void credit(WordRange scope, int from, int to, Credit credit) {
    creditStretches(this, scope, from, to, credit);
  }

  static Outcome holdsBySearch(Matcher matcher, WordRange scope, int from, int to) {
    if (matcher.earliestEnd(scope, from) > to) {
      return Outcome.NO;
    }
    boolean[] empty = {false};
    boolean found =
        matcher.search(
            scope,
            Bounds.of(from, to),
            match -> {
              boolean stands = match.stands(scope);
              empty[0] |= stands;
              return stands && !match.parts().isEmpty();
            });
    return found ? Outcome.FOUND : empty[0] ? Outcome.EMPTY : Outcome.NO;
  }

  /** Credits the first operand in each shortest stretch of the range where the matcher holds. */
  static void creditStretches(Matcher matcher, WordRange scope, int from, int to, Credit credit) {
    Matcher operand = matcher.operands().get(0);
    if (!credit.wantsStretches()) {
      creditWords(operand, scope, from, to, credit);
      return;
    }
    for (int next = from; next < to; ) {
      int low = next;
      int end = low + least(to - low, length -> finds(matcher, scope, low, low + length));
      if (end > to) {
        return;
      }
      int start = end - least(end - low, length -> finds(matcher, scope, end - length, end));
      creditWords(operand, scope, start, end, credit);
      next = start + 1;
    }
  }

  /** Exclusions are left out, since under a filter they do not hold for the whole range. */
  private static void creditWords(
      Matcher matcher, WordRange scope, int from, int to, Credit credit) {
    if (!matcher.excludes()) {
      if (matcher.holds(scope, from, to) == Outcome.FOUND) {
        matcher.credit(scope, from, to, credit);
      }
    } else if (!(matcher instanceof Absent)) {
      matcher.operands().forEach(each -> creditWords(each, scope, from, to, credit));
    }
  }

  private static boolean finds(Matcher matcher, WordRange scope, int from, int to) {
    scope.resetSteps();
    return matcher.holds(scope, from, to) == Outcome.FOUND;
  }

  /** The least length from 1 to max that is enough, or max + 1. Short lengths are tried first. */
  private static int least(int max, IntPredicate enough) {
    int low = 0;
    int high = 1;
    while (!enough.test(high)) {
      if (high == max) {
        return max + 1;
      }
      low = high;
      high = (int) Math.min(max, 2L * high);
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** For each operand of a conjunction its leaves' phrases, or none if it is not so simple. */
  static int[][] simpleParts(Matcher matcher) {
    List<Matcher> conjuncts = AndMatcher.conjuncts(matcher);
    if (!conjuncts.stream().allMatch(OrMatcher::isSimple)) {
      return new int[0][];
    }
    return conjuncts.stream()
        .map(
            part ->
                OrMatcher.choices(part).stream()
                    .mapToInt(leaf -> ((PhraseMatcher) leaf).phrase())
                    .toArray())
        .toArray(int[][]::new);
  }
}

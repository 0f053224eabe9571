package dev.xmlpath.internal.match;

import java.util.List;
import java.util.function.Predicate;

/** {@code ordered}: no part starts before one that comes earlier in the query. */
public final class InOrder extends Filter {

  private final int[][] parts;

  private InOrder(Matcher operand) {
    super(operand);
    parts = simpleParts(operand);
  }

  public static Matcher of(Matcher operand) {
    return operand instanceof InOrder ? operand : new InOrder(operand);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    if (parts.length == 0) {
      return holdsBySearch(this, scope, from, to);
    }
    int start = from;
    for (int[] part : parts) {
      int earliest = to;
      for (int phrase : part) {
        Spans spans = scope.spans(phrase);
        int index = spans.firstWithin(start, to);
        earliest = index < 0 ? earliest : Math.min(earliest, spans.start(index));
      }
      if (earliest >= to) {
        return Outcome.NO;
      }
      start = earliest;
    }
    return Outcome.FOUND;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    return operand.search(
        scope,
        bounds.inOrder(),
        match -> {
          List<Match.Part> all = match.parts();
          return all.stream().allMatch(part -> fits(part, all))
              && accept.test(match.mapVetoes(veto -> veto.onlyIf(part -> fits(part, all))));
        });
  }

  private static boolean fits(Match.Part part, List<Match.Part> others) {
    for (Match.Part other : others) {
      if ((long) (part.order() - other.order()) * (part.start() - other.start()) < 0) {
        return false;
      }
    }
    return true;
  }
}

package dev.xmlpath.internal.match;

import java.util.function.Predicate;

/** {@code window N words}: the words fit a window, and no excluded word is in that window. */
public final class Window extends Filter {

  private final int words;
  private final int[] phrases;
  private final boolean excludes;

  public Window(Matcher operand, int words) {
    super(operand);
    this.words = Math.max(0, words);
    excludes = operand.excludes();
    phrases =
        operand
            .tree()
            .filter(PhraseMatcher.class::isInstance)
            .mapToInt(leaf -> ((PhraseMatcher) leaf).phrase())
            .distinct()
            .toArray();
  }

  /** Slides the window, and stops only where a word enters it or an excluded one may leave. */
  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    int size = Math.min(words, scope.end - scope.start);
    int start = from - size + 1;
    while (size > 0 && start < to) {
      scope.tick();
      int end = operand.earliestEnd(scope, Math.max(from, start));
      if (end > to) {
        break;
      }
      if (end - size > start) {
        start = end - size;
      } else if (holdsIn(scope, from, to, start, (int) Math.min(scope.end, (long) start + size))) {
        return Outcome.FOUND;
      } else {
        start = nextChange(scope, start, size);
      }
    }
    return Outcome.NO;
  }

  private boolean holdsIn(WordRange scope, int from, int to, int start, int end) {
    int vetoFrom = scope.vetoFrom;
    int vetoTo = scope.vetoTo;
    scope.vetoFrom = Math.max(vetoFrom, start);
    scope.vetoTo = Math.min(vetoTo, end);
    Outcome outcome = operand.holds(scope, Math.max(from, start), Math.min(to, end));
    scope.vetoFrom = vetoFrom;
    scope.vetoTo = vetoTo;
    return outcome == Outcome.FOUND;
  }

  private int nextChange(WordRange scope, int start, int size) {
    int next = Integer.MAX_VALUE;
    for (int phrase : phrases) {
      Spans spans = scope.spans(phrase);
      int entering = spans.nextEnd((int) Math.min(scope.end, (long) start + size));
      if (entering <= scope.end) {
        next = Math.min(next, entering - size);
      }
      int leaving = excludes ? spans.seek(start) : spans.size();
      if (leaving < spans.size()) {
        next = Math.min(next, spans.start(leaving) + 1);
      }
    }
    return next;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    int size = Math.min(words, scope.end - scope.start);
    return operand.search(
        scope,
        bounds.joining(size),
        match -> {
          if (match.parts().isEmpty() || match.end() - match.start() > size) {
            return false;
          }
          Match joined = match.joined();
          int last = match.start();
          for (long start = excludes ? match.end() - size : last; start <= last; start++) {
            scope.step();
            long low = start;
            if (accept.test(joined.mapVetoes(veto -> veto.within(low, low + size)))) {
              return true;
            }
          }
          return false;
        });
  }

  @Override
  public long maxParts() {
    return 1;
  }

  /** A joined part also covers the stop words at its ends. */
  @Override
  public long maxCover() {
    return Math.min(UNBOUNDED, words + operand.maxCover());
  }
}

package dev.xmlpath.internal.match;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** {@code distance}: from min to max words lie between each part and the next in the text. */
public final class Distance extends Filter {

  /** Bounds the memory of one search. */
  private static final long MAX_REMEMBERED_BITS = 1L << 29;

  private final int min;
  private final int max;
  private final boolean ordered;
  private final boolean tiesMatter;
  private final int[][] parts;
  private final long extent;

  public Distance(Matcher operand, int min, int max) {
    super(operand);
    this.min = min;
    this.max = max;
    ordered = operand instanceof InOrder;
    Matcher inner = operand instanceof InOrder order ? order.operand : operand;
    // Parts that start together are measured shortest first, which need not be the query's order.
    tiesMatter =
        ordered
            && min < 0
            && inner
                .tree()
                .anyMatch(each -> each instanceof PhraseMatcher leaf && leaf.length() > 1);
    parts = simpleParts(inner);
    long gaps = Math.max(0, operand.maxParts() - 1) * Math.max(0, max);
    extent = Math.min(UNBOUNDED, operand.maxCover() + gaps);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    if (operand.earliestEnd(scope, from) > to) {
      return Outcome.NO;
    }
    if (parts.length == 0 || parts.length > MAX_PARTS || (tiesMatter && ties(scope, from, to))) {
      return holdsBySearch(this, scope, from, to);
    }
    return Outcome.of(new Chain(scope, from, to).extend(0, from, to - 1L, -1, 0));
  }

  /** Whether an occurrence starts together with a shorter one of the next part. */
  private boolean ties(WordRange scope, int from, int to) {
    for (int part = 1; part < parts.length; part++) {
      for (int earlier : parts[part - 1]) {
        for (int later : parts[part]) {
          if (ties(scope.spans(earlier), scope.spans(later), from, to)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean ties(Spans earlier, Spans later, int from, int to) {
    for (int i = earlier.seek(from); i < earlier.size() && earlier.start(i) < to; i++) {
      int other = later.firstWithin(earlier.start(i), earlier.end(i) - 1);
      if (other >= 0 && later.start(other) == earlier.start(i)) {
        return true;
      }
    }
    return false;
  }

  /** The parts that are placed, and the phrase that was placed last. */
  private record State(long placed, int phrase) {}

  /** Places the parts from left to right. No occurrence is tried twice in the same state. */
  private final class Chain {
    private final WordRange scope;
    private final int to;
    private final Map<State, BitSet> tried = new HashMap<>();
    private final int from;
    private long remembered;

    Chain(WordRange scope, int from, int to) {
      this.scope = scope;
      this.from = from;
      this.to = to;
    }

    /** The next part starts from low to high; if at the last one's start, it ends no earlier. */
    boolean extend(long placed, long low, long high, int lastStart, int lastEnd) {
      int count = Long.bitCount(placed);
      if (count == parts.length) {
        return true;
      }
      for (int part = ordered ? count : 0; part < (ordered ? count + 1 : parts.length); part++) {
        if ((placed & 1L << part) != 0) {
          continue;
        }
        for (int phrase : parts[part]) {
          if (place(new State(placed | 1L << part, phrase), low, high, lastStart, lastEnd)) {
            return true;
          }
        }
      }
      return false;
    }

    private boolean place(State state, long low, long high, int lastStart, int lastEnd) {
      Spans spans = scope.spans(state.phrase);
      int first = spans.seek(low);
      if (first == spans.size() || spans.start(first) > high) {
        return false;
      }
      int base = spans.seek(from);
      BitSet dead = tried.computeIfAbsent(state, key -> remember(spans.seek(to) - base));
      for (int i = base + dead.nextClearBit(first - base);
          i < spans.size() && spans.start(i) <= high;
          i = base + dead.nextClearBit(i + 1 - base)) {
        int start = spans.start(i);
        int end = spans.end(i);
        if (end > to || (start == lastStart && end < lastEnd)) {
          continue;
        }
        scope.step();
        dead.set(i - base);
        long nextLow = Math.max(start, (long) end + min);
        if (extend(state.placed, nextLow, Math.min(to - 1L, (long) end + max), start, end)) {
          return true;
        }
      }
      return false;
    }

    private BitSet remember(int occurrences) {
      remembered += occurrences + 1024L;
      if (remembered > MAX_REMEMBERED_BITS) {
        throw WordRange.tooComplex();
      }
      return new BitSet();
    }
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    return operand.search(
        scope,
        bounds.joining(extent).greedily(),
        match -> {
          List<Match.Part> sorted = match.partsByPosition();
          for (int i = 1; i < sorted.size(); i++) {
            if (!inRange(sorted.get(i - 1), sorted.get(i))) {
              return false;
            }
          }
          return accept.test(match.joined().mapVetoes(veto -> near(veto, match)));
        });
  }

  /** An excluded word counts only where it is within the range of an included one. */
  private Match.Veto near(Match.Veto veto, Match match) {
    long reach = Math.max(0, max) + veto.excluded().maxCover();
    return veto.within(match.start() - reach, match.end() + reach)
        .onlyIf(part -> match.parts().stream().anyMatch(other -> inRange(part, other)));
  }

  private boolean inRange(Match.Part one, Match.Part other) {
    boolean first =
        one.start() < other.start() || (one.start() == other.start() && one.end() <= other.end());
    int between = first ? other.start() - one.end() : one.start() - other.end();
    return min <= between && between <= max;
  }

  @Override
  public long maxParts() {
    return 1;
  }

  @Override
  public long maxCover() {
    return extent;
  }
}

package dev.xmlpath.internal.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * {@code occurs from min to max times}, with {@code 0 <= min <= max}. The operand is made of
 * leaves, {@link AndMatcher} and {@link OrMatcher}.
 */
public record Times(Matcher operand, int min, int max) implements Matcher {

  private static final int MAX_PICKS = 256;

  @Override
  public List<Matcher> operands() {
    return List.of(operand);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    long count = count(operand, scope, from, to);
    if (count < min || (excludes() && count(operand, scope, scope.vetoFrom, scope.vetoTo) > max)) {
      return Outcome.NO;
    }
    return count > 0 ? Outcome.FOUND : Outcome.EMPTY;
  }

  /** As in the standard, {@code all words} occurs once for each combination of occurrences. */
  private static long count(Matcher matcher, WordRange scope, int from, int to) {
    if (matcher instanceof PhraseMatcher leaf) {
      return scope.spans(leaf.phrase()).countWithin(from, to);
    }
    boolean all = matcher instanceof AndMatcher;
    long total = all ? 1 : 0;
    for (Matcher each : matcher.operands()) {
      long count = count(each, scope, from, to);
      total = Math.min(UNBOUNDED, all ? total * count : total + count);
    }
    return total;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    List<Match> found = new ArrayList<>();
    operand.search(scope, Bounds.of(bounds.from(), bounds.to()), match -> !found.add(match));
    found.sort(Comparator.comparingInt(Match::start));
    Match none = excludes() ? Match.vetoing(scope, operand, max) : Match.EMPTY;
    return new Picks(scope, found, bounds, accept).pick(none, 0, 0);
  }

  /** Tries the subsets of the occurrences, each in the order of the text. */
  private final class Picks {
    private final WordRange scope;
    private final List<Match> found;
    private final Bounds bounds;
    private final Predicate<Match> accept;

    Picks(WordRange scope, List<Match> found, Bounds bounds, Predicate<Match> accept) {
      this.scope = scope;
      this.found = found;
      this.bounds = bounds;
      this.accept = accept;
    }

    boolean pick(Match picked, int count, int next) {
      if (count >= min && accept.test(picked)) {
        return true;
      }
      if (count >= Math.max(min, 1) && !bounds.greedy()) {
        return false;
      }
      if (count == MAX_PICKS) {
        throw WordRange.tooComplex();
      }
      int to = bounds.after(picked).to();
      int last = found.size() - Math.max(1, min - count);
      for (int i = next; i <= last && found.get(i).start() < to; i++) {
        scope.step();
        if (pick(picked.plus(found.get(i)), count + 1, i + 1)) {
          return true;
        }
      }
      return false;
    }
  }

  @Override
  public int earliestEnd(WordRange scope, int from) {
    return min == 0 ? 0 : operand.earliestEnd(scope, from);
  }

  @Override
  public void credit(WordRange scope, int from, int to, Credit credit) {
    if (operand.holds(scope, from, to) == Outcome.FOUND) {
      operand.credit(scope, from, to, credit);
    }
  }

  @Override
  public <T> @Nullable T needs(Needs<T> needs) {
    return min == 0 ? null : operand.needs(needs);
  }

  @Override
  public long maxParts() {
    return UNBOUNDED;
  }

  @Override
  public long maxCover() {
    return UNBOUNDED;
  }

  @Override
  public boolean excludes() {
    return max != Integer.MAX_VALUE;
  }
}

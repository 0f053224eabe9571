package dev.xmlpath.internal.match;

import java.util.List;
import java.util.function.Predicate;

/** {@code operand not in excluded}. Neither side {@linkplain Matcher#excludes() excludes} words. */
public final class NotIn implements Matcher {

  private final Matcher operand;
  private final Matcher excluded;
  private final long excludedExtent;

  public NotIn(Matcher operand, Matcher excluded) {
    this.operand = operand;
    this.excluded = excluded;
    excludedExtent = excluded.maxParts() <= 1 ? excluded.maxCover() : UNBOUNDED;
  }

  @Override
  public List<Matcher> operands() {
    return List.of(operand, excluded);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    return Filter.holdsBySearch(this, scope, from, to);
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    return operand.search(
        scope, bounds.greedily(), match -> !isCovered(scope, match) && accept.test(match));
  }

  private boolean isCovered(WordRange scope, Match match) {
    Bounds near = new Bounds(scope.start, scope.end, excludedExtent, false, true).after(match);
    return excluded.search(scope, near, other -> other.covers(match));
  }

  @Override
  public void credit(WordRange scope, int from, int to, Credit credit) {
    if (!OrMatcher.isSimple(operand)) {
      Filter.creditStretches(this, scope, from, to, credit);
      return;
    }
    for (Matcher choice : OrMatcher.choices(operand)) {
      choice.search(
          scope,
          Bounds.of(from, to),
          match -> {
            if (!isCovered(scope, match)) {
              credit.add((PhraseMatcher) choice, match.start(), match.end());
            }
            return false;
          });
    }
  }
}

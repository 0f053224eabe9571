package dev.xmlpath.internal.match;

import java.util.List;
import java.util.function.Predicate;

/**
 * A word or phrase at one place in the query.
 *
 * @param phrase its number in the {@link WordRange}
 * @param order its number among the query's leaves, from the left
 * @param length the most positions that an occurrence has
 * @param leading the stop words that its search string starts with; only anchors heed them
 * @param trailing the same for its end
 */
public record PhraseMatcher(
    int phrase, int order, int length, int leading, int trailing, float weight) implements Matcher {

  @Override
  public List<Matcher> operands() {
    return List.of();
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    return Outcome.of(scope.spans(phrase).firstWithin(from, to) >= 0);
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    Spans spans = scope.spans(phrase);
    for (int i = spans.seek(bounds.from()); i < spans.size() && spans.start(i) < bounds.to(); i++) {
      scope.step();
      int start = spans.start(i);
      int end = spans.end(i);
      if (end <= bounds.to()
          && accept.test(
              Match.of(new Match.Part(start, end, order, start - leading, end + trailing, true)))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int earliestEnd(WordRange scope, int from) {
    return scope.spans(phrase).earliestEnd(from);
  }

  @Override
  public void credit(WordRange scope, int from, int to, Credit credit) {
    credit.add(this, from, to);
  }

  @Override
  public <T> T needs(Needs<T> needs) {
    return needs.phrase(phrase);
  }

  @Override
  public long maxParts() {
    return 1;
  }

  @Override
  public long maxCover() {
    return (long) leading + length + trailing;
  }
}

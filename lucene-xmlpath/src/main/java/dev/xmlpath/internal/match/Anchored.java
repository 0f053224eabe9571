package dev.xmlpath.internal.match;

import dev.xmlpath.internal.syntax.TextSelection.Anchor;
import java.util.function.Predicate;

/** {@code at start}, {@code at end} and {@code entire content}. */
public final class Anchored extends Filter {

  private final Anchor anchor;
  private final long maxCover;

  public Anchored(Matcher operand, Anchor anchor) {
    super(operand);
    this.anchor = anchor;
    maxCover = operand.maxCover();
  }

  private Anchored around(Matcher other) {
    return new Anchored(other, anchor);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    if (scope.aside) {
      return Outcome.NO;
    } else if (anchor != Anchor.ENTIRE_CONTENT) {
      return Outcome.of(touches(operand, scope, from, to));
    }
    return scope.end - scope.start > maxCover ? Outcome.NO : holdsBySearch(this, scope, from, to);
  }

  /** Whether the matcher holds with a word at the anchor; one operand of a conjunction will do. */
  private boolean touches(Matcher matcher, WordRange scope, int from, int to) {
    if (matcher instanceof PhraseMatcher leaf) {
      return touches(leaf, scope, from, to);
    }
    if (matcher instanceof AndMatcher || matcher instanceof Times) {
      if (matcher.holds(scope, from, to) == Outcome.NO) {
        return false;
      }
    } else if (!(matcher instanceof OrMatcher)) {
      return holdsBySearch(around(matcher), scope, from, to) == Outcome.FOUND;
    }
    for (Matcher each : matcher.operands()) {
      if (touches(each, scope, from, to)) {
        return true;
      }
    }
    return false;
  }

  private boolean touches(PhraseMatcher leaf, WordRange scope, int from, int to) {
    Spans spans = scope.spans(leaf.phrase());
    if (anchor == Anchor.AT_START) {
      int first = spans.firstWithin(from, to);
      return first >= 0 && spans.start(first) - leaf.leading() <= scope.start;
    }
    int least = scope.end - leaf.trailing();
    for (int i = spans.seek(Math.max(from, least - leaf.length()));
        i < spans.size() && spans.start(i) < to;
        i++) {
      if (spans.end(i) >= least && spans.end(i) <= to) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    long extent = operand.maxParts() <= 1 ? maxCover : UNBOUNDED;
    long from = anchor == Anchor.AT_START ? 0 : scope.end - extent;
    long to = anchor == Anchor.AT_END ? UNBOUNDED : scope.start + extent;
    return !scope.aside
        && isPossible(scope, bounds)
        && operand.search(
            scope,
            bounds.within(from, to).greedily(),
            match -> isAnchored(match, scope) && accept.test(match));
  }

  /** Spares the search where the node is too long or has the wrong word at the anchor. */
  private boolean isPossible(WordRange scope, Bounds bounds) {
    if (anchor == Anchor.ENTIRE_CONTENT
        && (scope.start == scope.end || scope.end - scope.start > maxCover)) {
      return scope.start == scope.end;
    }
    return operand
        .tree()
        .anyMatch(
            each ->
                each instanceof PhraseMatcher leaf
                    && touches(leaf, scope, bounds.from(), bounds.to()));
  }

  private boolean isAnchored(Match match, WordRange scope) {
    return switch (anchor) {
      case AT_START -> match.parts().stream().anyMatch(part -> part.from() <= scope.start);
      case AT_END -> match.parts().stream().anyMatch(part -> part.to() >= scope.end);
      case ENTIRE_CONTENT -> match.fills(scope.start, scope.end);
    };
  }
}

package dev.xmlpath.internal.match;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code ftnot}. */
public record Absent(Matcher operand) implements Matcher {

  @Override
  public List<Matcher> operands() {
    return List.of(operand);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    boolean absent = operand.holds(scope, scope.vetoFrom, scope.vetoTo) == Outcome.NO;
    return absent ? Outcome.EMPTY : Outcome.NO;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    return accept.test(Match.vetoing(scope, operand, 0));
  }

  @Override
  public int earliestEnd(WordRange scope, int from) {
    return 0;
  }

  @Override
  public void credit(WordRange scope, int from, int to, Credit credit) {}

  @Override
  public <T> @Nullable T needs(Needs<T> needs) {
    return null;
  }

  @Override
  public long maxParts() {
    return 0;
  }

  @Override
  public long maxCover() {
    return 0;
  }

  @Override
  public boolean excludes() {
    return true;
  }
}

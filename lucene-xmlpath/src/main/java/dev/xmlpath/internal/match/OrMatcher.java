package dev.xmlpath.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** {@code ftor}. With no operand it never holds. */
public record OrMatcher(List<Matcher> operands) implements Matcher {

  public static final Matcher NOTHING = new OrMatcher(List.of());

  public static Matcher of(List<Matcher> operands) {
    List<Matcher> flat = operands.stream().flatMap(each -> choices(each).stream()).toList();
    return flat.size() == 1 ? flat.get(0) : new OrMatcher(flat);
  }

  static List<Matcher> choices(Matcher matcher) {
    return matcher instanceof OrMatcher any ? any.operands : List.of(matcher);
  }

  /** Whether each match is one occurrence of a leaf. */
  public static boolean isSimple(Matcher matcher) {
    return choices(matcher).stream().allMatch(PhraseMatcher.class::isInstance);
  }

  @Override
  public Outcome holds(WordRange scope, int from, int to) {
    Outcome best = Outcome.NO;
    for (int i = 0; i < operands.size() && best != Outcome.FOUND; i++) {
      best = best.or(operands.get(i).holds(scope, from, to));
    }
    return best;
  }

  @Override
  public boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept) {
    for (Matcher operand : operands) {
      if (operand.search(scope, bounds, accept)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int earliestEnd(WordRange scope, int from) {
    int end = Integer.MAX_VALUE;
    for (int i = 0; i < operands.size(); i++) {
      end = Math.min(end, operands.get(i).earliestEnd(scope, from));
    }
    return end;
  }

  @Override
  public void credit(WordRange scope, int from, int to, Credit credit) {
    for (Matcher operand : operands) {
      if (operand.holds(scope, from, to) == Outcome.FOUND) {
        operand.credit(scope, from, to, credit);
      }
    }
  }

  @Override
  public <T> @Nullable T needs(Needs<T> needs) {
    List<T> any = new ArrayList<>();
    for (Matcher operand : operands) {
      T needed = operand.needs(needs);
      if (needed == null) {
        return null;
      }
      any.add(needed);
    }
    return needs.any(any);
  }

  @Override
  public long maxParts() {
    return operands.stream().mapToLong(Matcher::maxParts).max().orElse(0);
  }

  @Override
  public long maxCover() {
    return operands.stream().mapToLong(Matcher::maxCover).max().orElse(0);
  }
}

package dev.xmlpath.internal.match;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A selection whose search strings are analyzed. Immutable. */
public sealed interface Matcher
    permits PhraseMatcher, AndMatcher, OrMatcher, Absent, Times, NotIn, Filter, InOneStrand {

  /** A length that no match reaches. */
  long UNBOUNDED = Integer.MAX_VALUE;

  /** Receives the occurrences that make a selection hold. */
  interface Credit {
    /** The leaf's occurrences that lie wholly in this range count. */
    void add(PhraseMatcher leaf, int from, int to);

    /** Whether a filter's words count only in the shortest stretches that satisfy it. */
    boolean wantsStretches();
  }

  /** Builds something from the phrases that every match needs. */
  interface Needs<T> {
    T phrase(int phrase);

    /** Two or more. */
    T all(List<T> needs);

    /** None, for what never holds, or two or more. */
    T any(List<T> needs);
  }

  List<Matcher> operands();

  /** Whether there is a match whose words all lie in the range. */
  Outcome holds(WordRange scope, int from, int to);

  /** Offers each match within the bounds until one is accepted. */
  boolean search(WordRange scope, Bounds bounds, Predicate<Match> accept);

  /** At most the end of any match whose words start at or after a position. */
  default int earliestEnd(WordRange scope, int from) {
    return operands().get(0).earliestEnd(scope, from);
  }

  /** Reports the words that count. The selection must hold in the range. */
  default void credit(WordRange scope, int from, int to, Credit credit) {
    operands().get(0).credit(scope, from, to, credit);
  }

  /** What every match needs, or null if one may have no word. */
  default <T> @Nullable T needs(Needs<T> needs) {
    return operands().get(0).needs(needs);
  }

  /** The most ranges of words that one match has. */
  default long maxParts() {
    return operands().get(0).maxParts();
  }

  /** The most positions that the ranges of one match cover. */
  default long maxCover() {
    return operands().get(0).maxCover();
  }

  /** This matcher and all below it. */
  default Stream<Matcher> tree() {
    return Stream.concat(Stream.of(this), operands().stream().flatMap(Matcher::tree));
  }

  /** Whether the presence of words can make it fail. */
  default boolean excludes() {
    return operands().stream().anyMatch(Matcher::excludes);
  }
}

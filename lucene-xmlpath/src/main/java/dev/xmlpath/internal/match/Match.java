package dev.xmlpath.internal.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * One way in which a selection may hold, as the standard models it.
 *
 * @param parts the ranges of words that it includes, in the order of the query
 * @param vetoes what must not occur
 */
public record Match(List<Part> parts, List<Veto> vetoes) {

  static final Match EMPTY = new Match(List.of(), List.of());

  /**
   * A range of positions.
   *
   * @param order its place in the query
   * @param from where it starts if the stop words at the start of its search string count
   * @param to the same for its end
   * @param solid whether every position in it is matched
   */
  record Part(int start, int end, int order, int from, int to, boolean solid) {}

  /**
   * Fails a match if {@code excluded} has more than {@code allowed} matches that count.
   *
   * @param from with {@code to}, a range outside which nothing counts
   */
  record Veto(Matcher excluded, int allowed, int from, int to, Predicate<Part> counts) {

    Veto within(long low, long high) {
      return new Veto(
          excluded, allowed, (int) Math.max(from, low), (int) Math.min(to, high), counts);
    }

    Veto onlyIf(Predicate<Part> more) {
      return new Veto(excluded, allowed, from, to, counts.and(more));
    }

    boolean strikes(WordRange scope) {
      int[] found = {0};
      return excluded.search(
          scope,
          Bounds.of(from, to),
          match -> match.parts.stream().allMatch(counts) && ++found[0] > allowed);
    }
  }

  static Match of(Part part) {
    return new Match(List.of(part), List.of());
  }

  static Match vetoing(WordRange scope, Matcher excluded, int allowed) {
    return new Match(
        List.of(),
        List.of(new Veto(excluded, allowed, scope.vetoFrom, scope.vetoTo, part -> true)));
  }

  Match plus(Match other) {
    return new Match(concat(parts, other.parts), concat(vetoes, other.vetoes));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  Match mapVetoes(UnaryOperator<Veto> change) {
    return vetoes.isEmpty() ? this : new Match(parts, vetoes.stream().map(change).toList());
  }

  /** Whether no veto strikes. */
  boolean stands(WordRange scope) {
    return vetoes.stream().noneMatch(veto -> veto.strikes(scope));
  }

  int start() {
    int start = Integer.MAX_VALUE;
    for (Part part : parts) {
      start = Math.min(start, part.start);
    }
    return start;
  }

  int end() {
    int end = 0;
    for (Part part : parts) {
      end = Math.max(end, part.end);
    }
    return end;
  }

  List<Part> partsByPosition() {
    List<Part> sorted = new ArrayList<>(parts);
    sorted.sort(Comparator.comparingInt(Part::start).thenComparingInt(Part::end));
    return sorted;
  }

  /** After a window or distance, the parts are one for every filter further out. */
  Match joined() {
    if (parts.size() < 2) {
      return this;
    }
    int from = parts.stream().mapToInt(Part::from).min().orElseThrow();
    int to = parts.stream().mapToInt(Part::to).max().orElseThrow();
    Part whole = new Part(start(), end(), parts.get(0).order, from, to, fills(start(), end()));
    return new Match(List.of(whole), vetoes);
  }

  /** Whether every position of the range is a matched word. */
  boolean fills(int from, int to) {
    int reached = from;
    for (int before = -1; before != reached; ) {
      before = reached;
      for (Part part : parts) {
        if (part.solid && part.from <= reached) {
          reached = Math.max(reached, part.to);
        }
      }
    }
    return reached >= to;
  }

  /** Whether every position of the other's parts is in one of these. */
  boolean covers(Match other) {
    List<Part> sorted = partsByPosition();
    for (Part wanted : other.parts) {
      int reached = wanted.start;
      for (Part part : sorted) {
        if (part.start <= reached) {
          reached = Math.max(reached, part.end);
        }
      }
      if (reached < wanted.end) {
        return false;
      }
    }
    return true;
  }
}

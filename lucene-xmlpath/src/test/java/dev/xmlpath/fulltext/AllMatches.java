package dev.xmlpath.fulltext;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.syntax.MatchOptions;
import dev.xmlpath.internal.syntax.MatchOptions.Option;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.syntax.TextSelection.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The standard's definition of a selection, followed to the letter: it lists every match. */
final class AllMatches {

  /** The list would be too long. */
  static final class TooMany extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Both ends count. */
  private record Span(int start, int end, int order, boolean contiguous) {}

  private record Match(List<Span> includes, List<Span> excludes) {}

  private static final Match EMPTY = new Match(List.of(), List.of());
  private static final Comparator<Span> BY_PLACE =
      Comparator.comparingInt(Span::start).thenComparingInt(Span::end);

  private final List<String> words;
  private final XmlOptions options;
  private final boolean aside;
  private int order;

  private AllMatches(List<String> words, XmlOptions options, boolean aside) {
    this.words = words;
    this.options = options;
    this.aside = aside;
  }

  /** Takes the words of the running text, and then those of each aside. */
  static boolean holds(TextSelection selection, List<List<String>> strands, XmlOptions options) {
    if (selection instanceof TextSelection.Not not) {
      return !holds(not.operand(), strands, options);
    } else if (selection instanceof TextSelection.And) {
      return selection.operands().stream().allMatch(operand -> holds(operand, strands, options));
    } else if (selection instanceof TextSelection.Or) {
      return selection.operands().stream().anyMatch(operand -> holds(operand, strands, options));
    }
    List<List<String>> texts = strands;
    if (selection instanceof TextSelection.Words || selection instanceof TextSelection.Occurs) {
      // No word matches the empty string, so no phrase leaves its strand.
      texts =
          List.of(
              strands.stream()
                  .flatMap(each -> Stream.concat(each.stream(), Stream.of("")))
                  .toList());
    }
    for (int i = 0; i < texts.size(); i++) {
      boolean aside = i > 0;
      if (new AllMatches(texts.get(i), options, aside)
          .of(selection).stream()
              .anyMatch(m -> m.excludes.isEmpty() && !(aside && m.includes.isEmpty()))) {
        return true;
      }
    }
    return false;
  }

  private List<Match> of(TextSelection selection) {
    if (selection instanceof TextSelection.Ordered inner) {
      return of(inner.operand()).stream()
          .filter(match -> match.includes.stream().allMatch(span -> fits(span, match)))
          .map(match -> keep(match.includes, match, span -> fits(span, match)))
          .toList();
    } else if (selection instanceof TextSelection.Window window) {
      return window(of(window.operand()), window.words());
    } else if (selection instanceof TextSelection.Distance distance) {
      return distance(of(distance.operand()), distance.words());
    } else if (selection instanceof TextSelection.Anchored anchored) {
      return of(anchored.operand()).stream()
          .filter(m -> !aside && isAt(m, anchored.anchor()))
          .toList();
    }
    return unfiltered(selection);
  }

  /** Takes from a text what does not count. */
  private String plain(String text, MatchOptions stated) {
    boolean lower =
        stated.has(Option.CASE_INSENSITIVE)
            || (options.analyzerId().equals("standard") && !stated.has(Option.CASE_SENSITIVE));
    boolean bare =
        stated.has(Option.DIACRITICS_INSENSITIVE)
            || (options.fold() && !stated.has(Option.DIACRITICS_SENSITIVE));
    String cased = lower ? text.toLowerCase(Locale.ROOT) : text;
    return bare ? cased.replace('á', 'a').replace('Á', 'A') : cased;
  }

  private List<Match> unfiltered(TextSelection selection) {
    if (selection instanceof TextSelection.Words search) {
      return words(search);
    } else if (selection instanceof TextSelection.Occurs occurs) {
      List<Match> all = words(occurs.words());
      int max = occurs.times().max();
      List<Match> enough = subsets(all, occurs.times().min());
      return max >= all.size() ? enough : and(enough, not(subsets(all, max + 1)));
    } else if (selection instanceof TextSelection.Not not) {
      return not(of(not.operand()));
    } else if (selection instanceof TextSelection.NotIn notIn) {
      List<Match> all = of(notIn.operand());
      List<Match> others = of(notIn.excluded());
      return all.stream()
          .filter(m -> others.stream().noneMatch(other -> covered(other).containsAll(covered(m))))
          .toList();
    }
    List<List<Match>> operands = new ArrayList<>();
    selection.operands().forEach(operand -> operands.add(of(operand)));
    return combine(operands, selection instanceof TextSelection.And);
  }

  private static List<Match> combine(List<List<Match>> operands, boolean all) {
    return all
        ? operands.stream().reduce(List.of(EMPTY), AllMatches::and)
        : operands.stream().flatMap(List::stream).toList();
  }

  private List<Match> words(TextSelection.Words search) {
    Mode mode = search.mode();
    String joined = String.join(" ", search.strings());
    List<String> phrases =
        switch (mode) {
          case ANY, ALL -> search.strings();
          case ANY_WORD, ALL_WORDS -> List.of(joined.split(" "));
          case PHRASE -> List.of(joined);
        };
    List<List<Match>> operands = new ArrayList<>();
    for (String phrase : phrases) {
      String pattern = plain(phrase, search.options()).replace(".", "\\S");
      int length = phrase.split(" ", -1).length;
      int place = order++;
      operands.add(
          IntStream.rangeClosed(0, words.size() - length)
              .filter(
                  at ->
                      plain(String.join(" ", words.subList(at, at + length)), search.options())
                          .matches(pattern))
              .mapToObj(
                  at -> new Match(List.of(new Span(at, at + length - 1, place, true)), List.of()))
              .toList());
    }
    return combine(operands, mode == Mode.ALL || mode == Mode.ALL_WORDS);
  }

  private static List<Match> and(List<Match> left, List<Match> right) {
    limit((long) left.size() * right.size());
    return left.stream().flatMap(a -> right.stream().map(b -> plus(a, b))).toList();
  }

  private static void limit(long matches) {
    if (matches > 2000) {
      throw new TooMany();
    }
  }

  private static Match plus(Match a, Match b) {
    return new Match(
        Stream.concat(a.includes.stream(), b.includes.stream()).toList(),
        Stream.concat(a.excludes.stream(), b.excludes.stream()).toList());
  }

  private static List<Match> not(List<Match> matches) {
    limit(matches.size() * 20L);
    List<Match> result = List.of(EMPTY);
    for (Match match : matches) {
      Stream<Match> inverted =
          Stream.concat(
              match.includes.stream().map(span -> new Match(List.of(), List.of(span))),
              match.excludes.stream().map(span -> new Match(List.of(span), List.of())));
      result = and(result, inverted.toList());
    }
    return result;
  }

  private static List<Match> subsets(List<Match> matches, int least) {
    if (matches.size() > 9) {
      throw new TooMany();
    }
    return IntStream.range(0, 1 << matches.size())
        .filter(bits -> Integer.bitCount(bits) >= least)
        .mapToObj(
            bits ->
                IntStream.range(0, matches.size())
                    .filter(i -> (bits >> i & 1) != 0)
                    .mapToObj(matches::get)
                    .reduce(EMPTY, AllMatches::plus))
        .toList();
  }

  private static boolean fits(Span span, Match match) {
    return match.includes.stream()
        .allMatch(
            other ->
                (span.start <= other.start && span.order <= other.order)
                    || (span.start >= other.start && span.order >= other.order));
  }

  private static Match keep(List<Span> includes, Match match, Predicate<Span> counts) {
    return new Match(includes, match.excludes.stream().filter(counts).toList());
  }

  private static List<Match> window(List<Match> matches, int size) {
    List<Match> result = new ArrayList<>();
    for (Match match : matches) {
      for (Span whole : join(match)) {
        for (int start = whole.end - size + 1; start <= whole.start; start++) {
          int from = start;
          result.add(
              keep(List.of(whole), match, span -> span.start >= from && span.end < from + size));
        }
      }
    }
    List<Match> distinct = result.stream().distinct().toList();
    limit(distinct.size());
    return distinct;
  }

  private static List<Match> distance(List<Match> matches, TextSelection.Range range) {
    List<Match> result = new ArrayList<>();
    for (Match match : matches) {
      List<Span> sorted = match.includes.stream().sorted(BY_PLACE).toList();
      if (IntStream.range(1, sorted.size())
          .allMatch(i -> range.contains(between(sorted.get(i - 1), sorted.get(i))))) {
        Predicate<Span> near =
            span -> sorted.stream().anyMatch(other -> range.contains(between(span, other)));
        result.add(keep(join(match), match, near));
      }
    }
    return result;
  }

  private static int between(Span a, Span b) {
    return BY_PLACE.compare(a, b) <= 0 ? b.start - a.end - 1 : a.start - b.end - 1;
  }

  private static List<Span> join(Match match) {
    if (match.includes.isEmpty()) {
      return List.of();
    }
    int start = match.includes.stream().mapToInt(Span::start).min().orElseThrow();
    int end = match.includes.stream().mapToInt(Span::end).max().orElseThrow();
    return List.of(new Span(start, end, match.includes.get(0).order, fills(match, start, end)));
  }

  private static boolean fills(Match match, int start, int end) {
    List<Span> solid = match.includes.stream().filter(Span::contiguous).toList();
    return IntStream.rangeClosed(start, end)
        .allMatch(covered(new Match(solid, List.of()))::contains);
  }

  private static Set<Integer> covered(Match match) {
    return match.includes.stream()
        .flatMap(span -> IntStream.rangeClosed(span.start, span.end).boxed())
        .collect(Collectors.toSet());
  }

  private boolean isAt(Match match, TextSelection.Anchor anchor) {
    return switch (anchor) {
      case AT_START -> covered(match).contains(0);
      case AT_END -> covered(match).contains(words.size() - 1);
      case ENTIRE_CONTENT -> fills(match, 0, words.size() - 1);
    };
  }
}

package dev.xmlpath.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes inputs from examples, and from earlier inputs that were accepted, so that they drift. */
final class Mutator {
  private static final int MOST_LEARNED = 2000;
  private static final int LONGEST_LEARNED = 400;
  private static final int LONGEST = 60_000;

  private static final Pattern TOKEN =
      Pattern.compile("[\\p{L}][-\\p{L}]*+|[0-9]++|\\s++|.", Pattern.DOTALL);

  private static final List<String> ODD =
      List.of(
          ("0 1 -1 2 999 1000 65536 2147483647 2147483648 999999999 99999999999999999999 .5 1e3 '' \""
                  + " ( ) [ ] { } \\ $ & < \0 \n \r \t \uD83D \uDE00 \uFFFF \u0301 \u00AD \u0130"
                  + " \u00DF \uFB03 😀 한 語")
              .split(" ", -1));

  private final Random random;
  private final List<String> examples;
  private final List<String> learned = new ArrayList<>();

  Mutator(Random random, List<String> examples) {
    this.random = random;
    this.examples = examples;
  }

  void learn(String accepted) {
    if (accepted.length() > LONGEST_LEARNED) {
      return;
    } else if (learned.size() == MOST_LEARNED) {
      learned.set(random.nextInt(MOST_LEARNED), accepted);
    } else {
      learned.add(accepted);
    }
  }

  String next() {
    List<String> tokens = tokens();
    do {
      mutate(tokens);
    } while (random.nextInt(3) == 0);
    String text = String.join("", tokens);
    return text.substring(0, Math.min(text.length(), LONGEST));
  }

  private List<String> tokens() {
    String text = pick(learned.isEmpty() || random.nextBoolean() ? examples : learned);
    return new ArrayList<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
  }

  private void mutate(List<String> tokens) {
    int from = random.nextInt(tokens.size() + 1);
    List<String> span = spanAt(tokens, from);
    switch (random.nextInt(12)) {
      case 0, 1 -> span.clear();
      case 2 -> tokens.subList(from, tokens.size()).clear();
      case 3, 4 -> tokens.add(from, pick(ODD));
      case 5, 6 -> tokens.addAll(from, foreignSpan());
      case 7 -> {
        span.clear();
        tokens.addAll(from, foreignSpan());
      }
      case 8 -> pump(tokens, from);
      default -> replaceByItsLike(tokens, from);
    }
  }

  private List<String> spanAt(List<String> tokens, int from) {
    return tokens.subList(from, Math.min(tokens.size(), from + 1 + random.nextInt(7)));
  }

  private List<String> foreignSpan() {
    List<String> other = tokens();
    return spanAt(other, random.nextInt(other.size() + 1));
  }

  /** Repeats two spans equally often, which makes long series and deep nests. */
  private void pump(List<String> tokens, int from) {
    int times = random.nextInt(20) == 0 ? 1 << random.nextInt(13) : 2;
    int later = from + random.nextInt(tokens.size() - from + 1);
    for (int at : random.nextBoolean() ? List.of(later, from) : List.of(from)) {
      String span = String.join("", spanAt(tokens, at));
      tokens.add(at, span.repeat(Math.min(times, LONGEST / (1 + span.length()))));
    }
  }

  /** A word for a word and a number for a number most often keep the input right. */
  private void replaceByItsLike(List<String> tokens, int from) {
    for (int at = from; at < tokens.size(); at++) {
      int kind = kindOf(tokens.get(at));
      List<String> likes =
          (kind == 1 ? ODD : tokens()).stream().filter(each -> kindOf(each) == kind).toList();
      if (kind != 0 && !likes.isEmpty()) {
        tokens.set(at, pick(likes));
        return;
      }
    }
  }

  private static int kindOf(String token) {
    char first = token.isEmpty() ? ' ' : token.charAt(0);
    return Character.isLetter(first) ? 2 : Character.isDigit(first) ? 1 : 0;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

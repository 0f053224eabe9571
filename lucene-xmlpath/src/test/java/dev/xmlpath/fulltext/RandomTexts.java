package dev.xmlpath.fulltext;

import dev.xmlpath.analysis.XmlOptions;
import java.util.List;
import java.util.Random;

/** Makes documents and selections from very few words, so that they often meet. */
final class RandomTexts {

  private final Random random;

  /** Whether {@code fn} and {@code alt} are asides; {@code alt} is inline too. */
  final boolean asides;

  /** Whether words come with capitals and accents, and queries say how those count. */
  private final boolean spellings;

  final XmlOptions options;

  RandomTexts(Random random) {
    this.random = random;
    asides = random.nextBoolean();
    spellings = random.nextBoolean();
    XmlOptions plain =
        XmlOptions.defaults()
            .withAnalyzer(spellings ? pick("whitespace", "standard") : "whitespace")
            .withFold(spellings && random.nextBoolean())
            .withInline("i", "alt")
            .withSkipped("note");
    options = asides ? plain.withAside("fn", "alt") : plain;
  }

  String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  String document() {
    StringBuilder xml = new StringBuilder("<p>");
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      content(3, xml);
    }
    return xml + "</p>";
  }

  private void content(int depth, StringBuilder xml) {
    int choice = random.nextInt(depth == 0 ? 6 : 12);
    if (choice == 0) {
      xml.append("<!--").append(words(3)).append("-->");
    } else if (choice < 6) {
      xml.append(pick(" ", " ", ""))
          .append(words(4))
          .append(pick(" ", " ", "", spellings ? " " : " &amp;😀 "));
    } else {
      String name = pick("p", "p", "q", "i", "i", "note", "fn", "alt");
      xml.append('<').append(name).append(random.nextInt(3) == 0 ? " t='" + words(4) + "'>" : ">");
      for (int left = random.nextInt(4); left > 0; left--) {
        content(depth - 1, xml);
      }
      xml.append("</").append(name).append('>');
    }
  }

  private String words(int most) {
    StringBuilder words = new StringBuilder(spell(pick("a", "b", "c", "ab")));
    for (int left = random.nextInt(most); left > 0; left--) {
      words.append(' ').append(spell(pick("a", "a", "b", "c")));
    }
    return words.toString();
  }

  private String spell(String word) {
    return spellings ? word.replace("a", pick("a", "a", "A", "á", "Á")) : word;
  }

  String selection(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(10)) {
      case 0 -> search();
      case 1, 2 -> "(" + selection(depth - 1) + " ftand " + selection(depth - 1) + ")";
      case 3 -> "(" + selection(depth - 1) + " ftor " + selection(depth - 1) + ")";
      case 4 -> "(" + selection(depth - 1) + " ftand ftnot " + selection(depth - 1) + ")";
      case 5 ->
          random.nextBoolean()
              ? "(ftnot " + selection(depth - 1) + ")"
              : "(" + selection(depth - 1) + " not in " + selection(depth - 1) + ")";
      default -> {
        String operand = selection(depth - 1) + pick("", " ftand " + search());
        yield "(" + operand + filter() + pick("", "", filter()) + ")";
      }
    };
  }

  private String search() {
    return !spellings
        ? strings()
        : strings()
            + pick("", " using case sensitive", " using case insensitive")
            + pick("", " using diacritics sensitive", " using diacritics insensitive");
  }

  private String strings() {
    return switch (random.nextInt(10)) {
      case 0 -> "'" + spell(pick(".", "a.*", ".?b", "a .", "..+")) + "' using wildcards";
      case 1 -> "'" + words(3) + "' " + pick("any word", "all words");
      case 2 -> "{'" + words(2) + "', '" + words(2) + "'} " + pick("any", "all", "phrase");
      case 3 -> "'" + words(2) + "' " + pick("", "any word") + " occurs " + range() + " times";
      default -> "'" + words(random.nextInt(3) == 0 ? 2 : 1) + "'";
    };
  }

  private String filter() {
    return switch (random.nextInt(7)) {
      case 0, 1 -> " ordered";
      case 2, 3 -> " window " + pick("1", "2", "3", "4", "6", "40") + " words";
      case 4, 5 -> " distance " + range() + " words";
      default -> pick(" at start", " at end", " entire content");
    };
  }

  private String range() {
    int number = random.nextInt(3);
    return List.of(
                "exactly ", "at least ", "at most ", "from " + random.nextInt(number + 1) + " to ")
            .get(random.nextInt(4))
        + number;
  }
}

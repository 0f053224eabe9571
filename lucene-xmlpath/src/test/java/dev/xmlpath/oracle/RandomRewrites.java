package dev.xmlpath.oracle;

import static dev.xmlpath.oracle.RandomDocuments.pick;
import static dev.xmlpath.oracle.RandomDocuments.skewed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;

/**
 * Documents and queries for the forms that the planner rewrites. The texts are plain, coded with
 * the common symbols or coded with their own, and the needles are cut from them anywhere, so that
 * they cross tags, symbols and escapes.
 */
final class RandomRewrites {
  /** With letters whose case has another length or width, and some beyond the basic plane. */
  private static final List<String> PIECES =
      List.of(
          "the ", "and", " ", "Kiss", "ab", "a", "in", "-", "\n  ", "SS", "ß", "É", "é", "İ",
          "i\u0307", "\u212A", "ſ", "ﬁ", "ΟΔΟΣ", "ς", "😀", "𐐀", "𐐨", "한", "Ⱥ", "ⱥ", "ŉ", "Q",
          "#");

  private static final List<String> VALUES =
      List.of(
          "1",
          "2",
          "x",
          "3",
          "",
          " ",
          "2.0",
          "-0",
          "0",
          "Kiss",
          "#x",
          "x".repeat(33),
          "&#9;&#13;\n",
          "\n" + " ".repeat(40),
          "\u00A0");
  private static final List<String> ELEMENTS = List.of("a", "b", "c", "*", "p:a");
  private static final List<String> OPERATORS =
      List.of(" = ", " = ", " = ", " != ", " < ", " <= ", " > ", " >= ");
  private static final List<String> SIDEWAYS =
      List.of("preceding::", "following::", "preceding-sibling::", "following-sibling::");

  private final Random random;
  private final String text;

  /** Whether elements with children mostly have no text of their own. */
  private boolean indented;

  private RandomRewrites(Random random, String text) {
    this.random = random;
    this.text = text;
  }

  static List<Markup> documents(Random random) {
    RandomRewrites maker = new RandomRewrites(random, "");
    maker.indented = random.nextInt(3) == 0;
    int elements = pick(random, List.of(4, 30, 100, 250));
    int pieces = pick(random, List.of(2, 12, 12, 30_000 / elements));
    return Stream.generate(
            () ->
                new Markup(
                    random.nextBoolean() ? "<!DOCTYPE r [<!-- the ab -->]>" : "",
                    List.of(),
                    List.of(
                        new Markup(
                            "<r",
                            List.of("xmlns:p='urn:1'"),
                            maker.content(elements, pieces),
                            "</r>")),
                    ""))
        .limit(1 + random.nextInt(elements > 30 ? 2 : 5))
        .toList();
  }

  private List<Markup> content(int elements, int pieces) {
    List<Markup> content = new ArrayList<>();
    for (int left = elements, size; left > 0; left -= size) {
      size = random.nextInt(3) > 0 ? 1 : 1 + random.nextInt(Math.min(left, 20));
      String name =
          indented && size > 1
              ? "c"
              : skewed(random, indented ? ELEMENTS.subList(0, 2) : ELEMENTS).replace("*", "a");
      List<String> attributes = new ArrayList<>();
      for (String attribute : List.of("x", "y")) {
        if (random.nextBoolean()) {
          attributes.add(attribute + "='" + value(attribute.equals("x") ? 0 : 12) + "'");
        }
      }
      List<Markup> children =
          size == 1
              ? List.of(Markup.leaf(value(name.equals("b") ? 0 : pieces)))
              : content(size - 1, pieces);
      content.add(new Markup("<" + name, attributes, children, "</" + name + ">"));
      if (random.nextInt(3) == 0) {
        content.add(
            Markup.leaf(
                random.nextInt(5) == 0
                    ? "<!--" + value(4).replace("-", "") + "-->"
                    : indented && random.nextInt(300) > 0 ? "\n  " : value(3)));
      }
    }
    return content;
  }

  private String value(int pieces) {
    if (pieces == 0 || random.nextInt(5) == 0) {
      return skewed(random, VALUES);
    }
    StringBuilder value = new StringBuilder();
    for (int left = 1 + random.nextInt(pieces); left > 0; left--) {
      value.append(
          random.nextInt(40) == 0
              ? pick(random, PIECES)
              : skewed(random, PIECES.subList(0, 1 + random.nextInt(PIECES.size()))));
    }
    return value.toString();
  }

  static String query(Random random, XdmNode document) {
    RandomRewrites maker = new RandomRewrites(random, document.getStringValue());
    String nodes =
        maker.any(
            "//a",
            "//a",
            "//b",
            "//*",
            "//*",
            "//text()",
            "//node()",
            "//@y",
            "//@*",
            "/r/a",
            "//c//a",
            "(//a | //@x)",
            "//@y/ancestor-or-self::node()",
            "(/)");
    String found = nodes + "[" + maker.predicate() + "]";
    return switch (random.nextInt(12)) {
      case 0 -> "(" + found + ")[" + maker.position() + "]";
      case 1 -> "(" + nodes + maker.any("", " | //c") + ")[" + maker.position() + "]";
      case 2 -> "string(" + found + ")";
      case 3 -> found + "/" + maker.hop();
      case 4 -> found + "[" + maker.predicate() + "]";
      case 5 -> found + "[" + maker.position() + "]";
      default -> found;
    };
  }

  private String any(String... choices) {
    return pick(random, List.of(choices));
  }

  private String position() {
    return any(
        "1",
        "2",
        "20",
        "last()",
        "last() - 1",
        "position() <= 3",
        "position() < 2",
        "position() > last() - 2",
        "position() >= last()",
        "position() > 2",
        "0");
  }

  private String predicate() {
    return switch (random.nextInt(16)) {
      case 0 -> "not(" + predicate() + ")";
      case 1 -> hop() + any("", "", " = 1", "[self::b]");
      case 2, 3 ->
          random.nextBoolean()
              ? operand() + pick(random, OPERATORS) + side()
              : side() + pick(random, OPERATORS) + operand();
      case 4, 5 -> operand() + pick(random, OPERATORS) + operand();
      case 6 ->
          any("local-name()", "name()", "namespace-uri()")
              + any(" = 'a'", " = 'p:a'", " = 'y'", " = ''", " = 'urn:1'", " != 'a'")
              + any("", "", " and namespace-uri() = ''", " and count(*)", " and position() = 2");

      case 7 ->
          any(
              "starts-with(name(), 'p:')",
              "normalize-space()",
              "normalize-space(a)",
              "normalize-space(.) != ''",
              "text()[normalize-space()]",
              "not(ancestor::*[text()[normalize-space() != '']])",
              "text()[normalize-space()] = 'x'",
              ".//text()[normalize-space()]",
              "string-length(@x) < 2",
              "@x * 2 > 3",
              ". mod 2 = 0",
              "substring(@y, 2, 1) = ''",
              "string-length(normalize-space(" + subject() + ")) >= " + any("1", "8", "40", "400"));
      default -> search();
    };
  }

  private String subject() {
    return any(".", ".", ".", ".", ".", "@y", "@x", "a", "text()", ".//a", "*/@y", "..", "@*");
  }

  private String search() {
    String string = subject();
    String needle = needle();
    for (int left = skewed(random, List.of(0, 1, 2)); left > 0; left--) {
      switch (random.nextInt(6)) {
        case 0, 1 -> {
          string = "lower-case(" + string + ")";
          needle = needle.toLowerCase(Locale.ROOT);
        }
        case 2 -> {
          string = "upper-case(" + string + ")";
          needle = needle.toUpperCase(Locale.ROOT);
        }
        case 3 -> {
          string = "normalize-space(" + string + ")";
          needle = needle.replaceAll("\\s+", " ");
        }
        case 4 -> {
          string = "translate(" + string + ", 'aéa-', 'é b')";
          needle = needle.replace('é', ' ').replace('a', 'é').replace("-", "");
        }
        default -> string = "substring-after(" + string + ", 'a')";
      }
    }
    String literal = "'" + needle + "'";
    return switch (random.nextInt(10)) {
      case 0 -> string + " = " + literal;
      case 1 ->
          "matches("
              + string
              + ", '"
              + any("", "^", "x|", "(in)?")
              + needle
              + any("", "$", ".a", "|Kiss")
              + "')";
      case 2 ->
          "matches(" + string + ", '" + any("kiss", "THE ab", "é𐐀|IN", "sk?", "ⱥ") + "', 'i')";
      default ->
          any("contains(", "contains(", "contains(", "starts-with(", "ends-with(")
              + string
              + ", "
              + (random.nextInt(8) == 0 ? any("//b", "//none", "string(//@y)") : literal)
              + ")";
    };
  }

  /** Perhaps empty, and perhaps too long to be searched for whole. */
  private String needle() {
    if (random.nextInt(4) == 0) {
      return random.nextBoolean() ? pick(random, PIECES) : pick(random, VALUES);
    }
    int[] characters = text.codePoints().toArray();
    int from = random.nextInt(characters.length + 1);
    return new String(
        characters,
        from,
        Math.min(characters.length - from, pick(random, List.of(0, 1, 2, 3, 4, 6, 9, 14, 30, 60))));
  }

  private String test() {
    return any("a", "a", "b", "*", "*", "node()", "text()", "a[@x]");
  }

  private String side() {
    return pick(random, SIDEWAYS) + test() + any("", "", "/@x", "/@x", "/b", "//@x", "/../@x");
  }

  private String hop() {
    return (random.nextInt(3) == 0
            ? any("ancestor::", "ancestor-or-self::", "descendant::")
            : pick(random, SIDEWAYS))
        + test()
        + any("[1]", "[1]", "[1]", "[2]", "[last()]")
        + any("", "", "[@x]", "[1]", "[2]")
        + any("", "", "/@x", "/b", "/parent::*");
  }

  private String operand() {
    String path =
        random.nextInt(4) == 0
            ? hop()
            : any(
                ".",
                "@x",
                "@x",
                "b",
                "b",
                "*/@x",
                ".//b",
                "../b",
                "../@x",
                "(b | @x)",
                "b[2]",
                "ancestor::a",
                "self::b",
                "//b");
    return any("", "", "", "count", "sum", "string", "number") + "(" + path + ")";
  }
}

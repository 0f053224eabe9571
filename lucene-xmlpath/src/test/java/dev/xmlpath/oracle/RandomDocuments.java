package dev.xmlpath.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Documents over a few names and values, so that names recur inside themselves and values meet.
 * Frequencies are skewed, so that large documents have both long and short lists to join.
 */
public final class RandomDocuments {
  static final List<String> NAMES = List.of("a", "b", "c", "d", "e");

  private static final String LONG = "a value too long for a term of its own, number ";

  /** Numbers in every spelling, what only other languages take for numbers, and text. */
  static final List<String> VALUES =
      List.of(
          "1",
          "2",
          "x",
          "",
          "3",
          "y",
          "x y",
          "10",
          " ",
          "1.0",
          "-1",
          " 2 ",
          "0",
          "2.5",
          "i1",
          "i2 i3",
          "-0",
          ".5",
          "5.",
          "01",
          "X",
          "\n",
          "1e1",
          "+1",
          "NaN",
          "Infinity",
          "0x1",
          "1 2",
          "-",
          ".",
          "0.1",
          "9007199254740993",
          "0".repeat(40) + "2",
          LONG + 1,
          LONG + 2,
          "z".repeat(32),
          "z".repeat(33),
          "é한😀",
          "it's \"so\"",
          "<&>",
          " x\t y ",
          "\u00A01");

  private static final String DOCTYPE =
      "<!DOCTYPE a [<!ATTLIST a id ID #IMPLIED><!ATTLIST b id ID #IMPLIED>]>";

  private final Random random;
  private final boolean namespaces;
  private final int maxDepth;
  private final int maxWidth;
  private final int textPercent;

  private RandomDocuments(Random random) {
    this.random = random;
    namespaces = random.nextInt(3) == 0;
    maxDepth = pick(random, List.of(2, 4, 6, 12, 90));
    maxWidth = pick(random, List.of(2, 3, 5, 12, 400));
    textPercent = pick(random, List.of(0, 0, 20, 60));
  }

  /** A document of about this many elements. */
  public static Markup document(Random random, int elements) {
    RandomDocuments maker = new RandomDocuments(random);
    List<Markup> parts = new ArrayList<>();
    if (random.nextInt(6) == 0) {
      parts.add(maker.remark());
    }
    parts.add(maker.element(elements, 0));
    if (random.nextInt(6) == 0) {
      parts.add(maker.remark());
    }
    return new Markup(random.nextBoolean() ? DOCTYPE : "", List.of(), parts, "");
  }

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Earlier choices are far more likely than later ones. */
  static <T> T skewed(Random random, List<T> choices) {
    return choices.get(random.nextInt(1 + random.nextInt(choices.size())));
  }

  private Markup element(int elements, int depth) {
    String local = random.nextInt(150) == 0 ? "rare" : skewed(random, NAMES);
    String name = (namespaces ? pick(random, List.of("", "", "", "p:", "q:")) : "") + local;
    List<Markup> children = new ArrayList<>();
    int left = elements - 1;
    if (left == 0 && random.nextInt(5) > 0) {
      children.add(text());
    }
    int width = depth + 1 >= maxDepth ? left : Math.min(left, 1 + random.nextInt(maxWidth));
    filler(children);
    for (; width > 0; width--) {
      int spare = left - width;
      int size =
          1 + (width == 1 ? spare : random.nextInt(1 + Math.min(spare, 2 * spare / width + 1)));
      children.add(element(size, depth + 1));
      left -= size;
      filler(children);
    }
    return new Markup("<" + name, attributes(depth == 0), children, "</" + name + ">");
  }

  private void filler(List<Markup> children) {
    while (random.nextInt(100) < textPercent) {
      children.add(random.nextInt(4) == 0 ? remark() : text());
    }
  }

  private List<String> attributes(boolean root) {
    List<String> attributes = new ArrayList<>();
    if (namespaces) {
      if (root) {
        attributes.addAll(List.of("xmlns:p='urn:1'", "xmlns:q='urn:2'"));
      } else {
        maybe(
            attributes,
            15,
            "xmlns:" + pick(random, List.of("p", "r")),
            "urn:" + (1 + random.nextInt(2)));
      }
      maybe(attributes, 8, "xmlns", pick(random, List.of("urn:1", "urn:2", "")));
      maybe(attributes, 6, "p:x", value());
    }
    maybe(attributes, 6, "y", value());
    maybe(attributes, 3, "x", value());
    maybe(attributes, 12, "a", value());
    maybe(attributes, 6, random.nextInt(4) == 0 ? "xml:id" : "id", "i" + random.nextInt(8));
    maybe(attributes, 12, "xml:lang", pick(random, List.of("en", "EN-us", "eng", "de", "")));
    return attributes;
  }

  private void maybe(List<String> attributes, int oneIn, String name, String value) {
    if (random.nextInt(oneIn) == 0) {
      attributes.add(name + "='" + value + "'");
    }
  }

  private Markup text() {
    return Markup.leaf(
        random.nextInt(30) == 0 ? "<![CDATA[" + skewed(random, VALUES) + "]]>" : value());
  }

  private String value() {
    String value = random.nextInt(8) == 0 ? "" + random.nextInt(300) : skewed(random, VALUES);
    return value.replace("&", "&amp;").replace("<", "&lt;").replace("'", "&apos;");
  }

  private Markup remark() {
    String content = pick(random, List.of("", "1", "x", "2 "));
    return Markup.leaf(
        random.nextBoolean()
            ? "<!--" + content + "-->"
            : "<?" + pick(random, List.of("a", "t")) + " " + content + "?>");
  }
}

package dev.xmlpath.oracle;

import static dev.xmlpath.oracle.RandomDocuments.pick;
import static dev.xmlpath.oracle.RandomDocuments.skewed;

import dev.xmlpath.xpath.XPathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.sf.saxon.s9api.Axis;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Steps;

/**
 * Query texts over all of XPath 1.0. Most find something, because they are written while walking a
 * document: each step names a node that is there, and each predicate speaks of that node.
 *
 * <p>XPath leaves the order of one element's namespace nodes open, so no query depends on it.
 */
final class RandomQueries {

  /** The prefixes differ from those of the documents. */
  static final XPathContext CONTEXT =
      XPathContext.DEFAULT
          .withNamespace("n1", "urn:1")
          .withNamespace("n2", "urn:2")
          .withVariable("s", "x")
          .withVariable("n", 2)
          .withVariable("b", true);

  /** Saxon also lists the axes of XPath 4. */
  private static final List<Axis> AXES =
      Arrays.stream(dev.xmlpath.internal.syntax.Axis.values())
          .map(axis -> Axis.valueOf(axis.name()))
          .toList();

  private static final List<String> COMPARISONS =
      List.of(" = ", " = ", " = ", " != ", " < ", " <= ", " > ", " >= ");
  private static final List<String> NUMBERS =
      List.of(
          "1", "2", "3", "0", "10", "-1", "2.5", ".5", "150", "$n", "(0 div 0)", "(1 div 0)", "-0");

  /** A node-set expression, and a node that it probably selects. */
  private record Sample(String text, XdmNode node) {}

  private final Random random;
  private final XdmNode document;
  private final String namespacePrefix;

  /** How often a step is neither child, descendant nor attribute: the planner's cases need few. */
  private final int sidewaysPercent;

  private RandomQueries(Random random, XdmNode document) {
    this.random = random;
    this.document = document;
    namespacePrefix = pick(random, List.of("p", "q", "r", "xml"));
    sidewaysPercent = pick(random, List.of(0, 0, 15, 40, 80));
  }

  static String query(Random random, XdmNode document) {
    RandomQueries maker = new RandomQueries(random, document);
    int depth = 1 + random.nextInt(3);
    return switch (random.nextInt(40)) {
      case 0, 1, 2 -> maker.bool(document, depth);
      case 3, 4, 5 -> maker.number(document, depth);
      case 6, 7, 8 -> maker.string(document, depth);
      case 9 -> "(" + maker.nodes(document, depth).text + ")/namespace::*";
      default -> maker.nodes(document, depth).text;
    };
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private Sample nodes(XdmNode from, int depth) {
    int choice = depth <= 0 ? 99 : random.nextInt(100);
    if (choice < 8) {
      Sample first = nodes(from, depth - 1);
      return new Sample(first.text + " | " + nodes(from, depth - 1).text, first.node);
    } else if (choice < 17) {
      Sample inner = nodes(from, depth - 1);
      String filtered = "(" + inner.text + ")" + (chance(75) ? predicate(inner.node, depth) : "");
      return steps(new Sample(filtered, inner.node), random.nextInt(3), depth - 1);
    } else if (choice < 19) {
      String ids = chance(50) ? "'i1 i2  i5'" : any(from, depth - 1);
      return steps(new Sample("id(" + ids + ")", anyElement()), random.nextInt(2), depth - 1);
    }
    if (chance(from.equals(document) ? 90 : 6)) {
      return steps(new Sample("/", document), 1 + random.nextInt(4), depth);
    }
    return steps(
        new Sample(".", from), chance(12) ? 0 : skewed(random, List.of(1, 2, 3, 4)), depth);
  }

  private XdmNode anyElement() {
    return pick(random, document.select(Steps.descendant("*")).asListOfNodes());
  }

  private Sample steps(Sample start, int count, int depth) {
    Sample path = start;
    for (int i = 0; i < count; i++) {
      boolean anyDepth = chance(path.node.equals(document) ? 70 : 20);
      XdmNode from = anyDepth ? parentBelow(path.node) : path.node;
      Sample step = step(from, depth);
      String before = path.text.equals("/") ? "" : path.text;
      String joint =
          anyDepth ? before + "//" : before.equals(".") && chance(90) ? "" : before + "/";
      path = new Sample(joint + step.text, step.node);
      if (path.node.getNodeKind() != XdmNodeKind.ELEMENT && !chance(10 + sidewaysPercent)) {
        break;
      }
    }
    return path;
  }

  private XdmNode parentBelow(XdmNode node) {
    List<XdmNode> below = along(node, Axis.DESCENDANT);
    return below.isEmpty() ? node : pick(random, below).getParent();
  }

  private static List<XdmNode> along(XdmNode node, Axis axis) {
    return node.axisIterator(axis).stream().limit(2000).toList();
  }

  private Sample step(XdmNode from, int depth) {
    Axis axis;
    List<XdmNode> reached;
    do {
      axis =
          chance(sidewaysPercent)
              ? pick(random, AXES)
              : skewed(random, List.of(Axis.CHILD, Axis.ATTRIBUTE, Axis.CHILD, Axis.DESCENDANT));
      reached = along(from, axis);
    } while (reached.isEmpty() && chance(90));
    XdmNode node = reached.isEmpty() ? anyElement() : pick(random, reached);
    for (int tries = 0;
        tries < 2 && node.getNodeKind() != XdmNodeKind.ELEMENT && !reached.isEmpty();
        tries++) {
      node = pick(random, reached);
    }
    if (axis == Axis.NAMESPACE && chance(40)) {
      return new Sample(
          "namespace::" + pick(random, List.of("*", "node()")) + "[. = 'urn:1']/..", from);
    } else if (axis == Axis.PARENT && chance(40)) {
      return new Sample("..", node);
    }
    StringBuilder text = new StringBuilder(axisText(axis));
    text.append(axis == Axis.NAMESPACE ? namespacePrefix : test(node, axis));
    for (int percent = 40; depth > 0 && chance(percent); percent = 25) {
      text.append(predicate(node, depth));
    }
    return new Sample(text.toString(), node);
  }

  private String axisText(Axis axis) {
    if ((axis == Axis.CHILD || axis == Axis.ATTRIBUTE) && chance(90)) {
      return axis == Axis.CHILD ? "" : "@";
    }
    return axis.name().toLowerCase(Locale.ROOT).replace('_', '-') + "::";
  }

  private String test(XdmNode node, Axis axis) {
    if (chance(4)) {
      return pick(
          random,
          List.of("a", "b", "x", "p", "rare", "absent", "n1:a", "*", "text()", "comment()"));
    } else if (chance(7)) {
      return "node()";
    }
    return switch (node.getNodeKind()) {
      case ELEMENT -> nameTest(node);
      case ATTRIBUTE -> axis == Axis.ATTRIBUTE ? nameTest(node) : "node()";
      case TEXT -> "text()";
      case COMMENT -> "comment()";
      case PROCESSING_INSTRUCTION ->
          "processing-instruction(" + (chance(50) ? "" : "'" + node.getNodeName() + "'") + ")";
      case DOCUMENT, NAMESPACE -> "node()";
    };
  }

  private String nameTest(XdmNode node) {
    String uri = node.getNodeName().getNamespace();
    String local = node.getNodeName().getLocalName();
    String prefix =
        uri.isEmpty() ? "" : uri.startsWith("urn:") ? "n" + uri.substring(4) + ":" : "xml:";
    return switch (random.nextInt(30)) {
      case 0, 1, 2, 3 -> "*";
      case 4, 5 -> "*:" + local;
      case 6 -> prefix + "*";
      case 7 -> "Q{" + uri + "}" + (chance(70) ? local : "*");
      default -> prefix + local;
    };
  }

  private String predicate(XdmNode node, int depth) {
    String test =
        switch (random.nextInt(24)) {
          case 0, 1 -> "1";
          case 2 -> skewed(random, NUMBERS);
          case 3 -> chance(70) ? "last()" : "last() - 1";
          case 4 -> position();
          case 5 -> position() + pick(random, List.of(" and ", " or ")) + bool(node, depth - 1);
          case 6 -> any(node, depth - 1);
          default -> bool(node, depth - 1);
        };
    return "[" + test + "]";
  }

  private String position() {
    String other = chance(25) ? "last()" : skewed(random, NUMBERS);
    return chance(15) ? "position() mod 2 = 1" : compare("position()", other);
  }

  private String compare(String one, String other) {
    String operator = pick(random, COMPARISONS);
    return chance(80) ? one + operator + other : other + operator + one;
  }

  private String any(XdmNode node, int depth) {
    return switch (random.nextInt(5)) {
      case 0 -> "(" + bool(node, depth) + ")";
      case 1 -> number(node, depth);
      case 2 -> string(node, depth);
      default -> nodes(node, depth).text;
    };
  }

  private String bool(XdmNode node, int depth) {
    int inner = depth - 1;
    if (depth < 0) {
      return pick(random, List.of("true()", "false()", "$b", "*", "@x", "b", ". = 1", "@x = 'x'"));
    }
    return switch (random.nextInt(26)) {
      case 0, 1 -> "not(" + bool(node, Math.max(0, inner)) + ")";
      case 2, 3 -> bool(node, inner) + " and " + bool(node, Math.max(0, inner));
      case 4, 5 -> "(" + bool(node, Math.max(0, inner)) + " or " + bool(node, inner) + ")";
      case 6, 7, 8 -> compare(any(node, inner), any(node, inner));
      case 9 -> compare(nodes(node, inner).text, nodes(node, inner).text);
      case 10 -> compare("count(" + nodes(node, inner).text + ")", skewed(random, NUMBERS));
      case 11, 12 -> stringTest(node, inner);
      case 13 -> chance(50) ? "boolean(" + any(node, inner) + ")" : language();
      case 14 -> range(nodes(node, depth).text);
      case 15, 16, 17, 18, 19, 20 -> valueTest(nodes(node, depth));
      default -> nodes(node, depth).text;
    };
  }

  private String language() {
    return "lang('" + pick(random, List.of("en", "en-US", "DE", "e", "")) + "')";
  }

  private String range(String path) {
    return path + " >= " + skewed(random, NUMBERS) + " and " + path + " < " + pick(random, NUMBERS);
  }

  private String valueTest(Sample sample) {
    String value = sample.node.getStringValue();
    if (chance(15) || value.length() > 200) {
      return compare(sample.text, chance(50) ? literal() : pick(random, NUMBERS));
    } else if (!Double.isNaN(Conversions.toNumber(value)) && chance(70)) {
      return compare(sample.text, chance(80) ? value : quote(value));
    }
    return sample.text + (chance(85) ? " = " : " != ") + quote(value);
  }

  private String stringTest(XdmNode node, int depth) {
    if (chance(15)) {
      String pattern =
          pick(random, List.of("'^\\d+$'", "'x|y'", "'^$'", "'\\s'", "'^x', 'i'", "'a.b'"));
      return "matches(" + string(node, depth) + ", " + pattern + ")";
    }
    Sample subject = nodes(node, depth);
    String value = subject.node.getStringValue();
    String part = value.isEmpty() ? "" : Character.toString(value.codePointAt(0));
    String function = pick(random, List.of("contains", "starts-with", "ends-with"));
    return call(function, subject.text, chance(60) ? quote(part) : any(node, depth));
  }

  private String number(XdmNode node, int depth) {
    int inner = depth - 1;
    if (depth < 0) {
      return chance(20) ? pick(random, List.of("position()", "last()")) : skewed(random, NUMBERS);
    }
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> call("count", nodes(node, depth).text);
      case 3 -> call("sum", nodes(node, depth).text);
      case 4 ->
          call(
              pick(random, List.of("number", "string-length")), chance(30) ? "" : any(node, inner));
      case 5 -> call(pick(random, List.of("floor", "ceiling", "round")), any(node, inner));
      case 6 -> "-" + any(node, inner);
      case 7 -> chance(30) ? "count(namespace::*)" : pick(random, NUMBERS);
      default -> {
        String operator = pick(random, List.of(" + ", " - ", " * ", " div ", " mod "));
        yield "("
            + (chance(50) ? any(node, inner) : number(node, inner))
            + operator
            + number(node, inner)
            + ")";
      }
    };
  }

  private String string(XdmNode node, int depth) {
    int inner = depth - 1;
    if (depth < 0) {
      return literal();
    }
    return switch (random.nextInt(11)) {
      case 0, 1 ->
          call(
              pick(random, List.of("string", "normalize-space")),
              chance(25) ? "" : any(node, depth));
      case 2, 3, 4 ->
          call(
              pick(random, List.of("name", "local-name", "namespace-uri")),
              chance(40) ? "" : nodes(node, depth).text);
      case 5 -> call("concat", any(node, inner), any(node, inner), literal());
      case 6 ->
          call(
              "substring",
              any(node, inner),
              number(node, inner) + (chance(50) ? "" : ", " + number(node, inner)));
      case 7 ->
          call(
              pick(random, List.of("substring-before", "substring-after")),
              any(node, inner),
              literal());
      case 8 -> call("translate", any(node, inner), literal(), literal());
      case 9 -> call(pick(random, List.of("lower-case", "upper-case")), any(node, inner));
      default -> literal();
    };
  }

  private String literal() {
    return chance(15)
        ? pick(random, List.of("$s", "'a'", "'b'", "'p:a'", "'urn:1'"))
        : quote(skewed(random, RandomDocuments.VALUES));
  }

  private static String call(String function, String... arguments) {
    return function + "(" + String.join(", ", arguments) + ")";
  }

  static String quote(String value) {
    return "'" + value.replace("'", "''") + "'";
  }
}

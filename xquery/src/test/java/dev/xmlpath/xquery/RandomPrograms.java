package dev.xmlpath.xquery;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes documents and programs over a few names, with values on which XPath's versions differ. */
final class RandomPrograms {
  private static final String[] NUMBERS = {
    "1e3", " 7 ", "7", "7.0", "+7", "1000", "-2", "0", ".5", "INF", "10"
  };
  private static final String[] WORDS = {"x", "X", "xy", "", " x ", "7", "1e3", "é𝒳", "a  b"};

  private final Random random;
  private final List<String> nodeVariables = new ArrayList<>();
  private final List<String> valueVariables = new ArrayList<>();
  private int serial;

  RandomPrograms(Random random) {
    this.random = random;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  /** The element {@code n} and the attribute {@code @v} always hold numbers. */
  String document(int children) {
    StringBuilder xml = new StringBuilder(oneIn(3) ? "<!--top--><r" : "<r");
    xml.append(" xmlns:p='urn:p'>");
    for (int i = 0; i < children; i++) {
      element(xml, 3);
    }
    return xml.append("</r>").toString();
  }

  private void element(StringBuilder xml, int depth) {
    String name = pick("a", "a", "b", "b", "c", "p:a");
    xml.append('<').append(name).append(" xml:id='i").append(serial++).append('\'');
    xml.append(oneIn(2) ? " k='" + pick(WORDS) + "'" : "");
    xml.append(oneIn(2) ? " v='" + pick(NUMBERS) + "'" : "");
    xml.append(oneIn(12) ? " p:k='x' xmlns:q='urn:q'" : "")
        .append(oneIn(30) ? " xmlns='urn:d'>" : ">");
    for (int i = depth == 0 ? 0 : random.nextInt(4); i > 0; i--) {
      switch (random.nextInt(8)) {
        case 0, 1 -> xml.append("<n>").append(pick(NUMBERS)).append("</n>");
        case 2, 3 -> xml.append(pick(WORDS));
        case 4 -> xml.append(pick("<!--x-->", "<?go x?>", "<b>x</b>"));
        default -> element(xml, depth - 1);
      }
    }
    xml.append("</").append(name).append('>');
  }

  String program() {
    nodeVariables.clear();
    valueVariables.clear();
    String body =
        switch (random.nextInt(12)) {
          case 0, 1, 2 -> path();
          case 3 -> pick("count", "exists", "empty") + "(" + path() + ")";
          case 4 ->
              "(" + path() + ")[" + pick("1", "2", "last()", "position() < 4", predicate(1)) + "]";
          case 5 -> path() + pick("/string()", "/name()", " ! string(@k)", "/count(*)", "/path()");
          case 6 -> "distinct-values(" + path() + "/@k)";
          case 7 -> function();
          case 8 -> "(" + path() + ") " + pick("|", "except", "intersect") + " (" + path() + ")";
          default -> oneIn(4) ? "<all>{ " + flwor() + " }</all>" : flwor();
        };
    return "declare namespace p = 'urn:p'; " + body;
  }

  private String function() {
    nodeVariables.add("$in");
    valueVariables.add("$key");
    String body = path();
    return "declare function local:f($in, $key) { "
        + body
        + " }; for $key in ('x', 'xy', '7') return local:f("
        + pick(
            "collection()",
            "collection()/r",
            "reverse(collection()/r/a)",
            "<r><a k='x'><b/></a></r>")
        + ", "
        + pick("$key", "($key, 'X')", "$key[. = 'x']")
        + ")";
  }

  private String flwor() {
    StringBuilder text = new StringBuilder();
    if (oneIn(2)) {
      text.append("let $s := ")
          .append(pick("collection()", "collection()/r", "collection()//a", "doc('big')"));
      nodeVariables.add("$s");
    }
    text.append(" for $x").append(oneIn(8) ? " at $i" : "").append(" in (").append(path());
    text.append(oneIn(4) ? ")" : ")[position() < 40]");
    String inner = start() + pick("//a", "//b", "/r/*", "/*", "//n", "//@k");
    nodeVariables.add("$x");
    valueVariables.addAll(List.of("$x/@k", "$x/b", "string($x/@k)", "$x/*/@k"));
    String join =
        oneIn(3)
            ? pick("$y/@v", "$y/n", "$y/@v * 2", "count($y/*)")
                + pick(" = ", " < ", " >= ")
                + pick("$x/@v", "number($x/@v)", "$x/n", "count($x/*)")
            : pick("$y/@k", "$y/b", "$y", "$y/*/@k", "name($y)")
                + pick(" = ", " = ", " != ", " < ")
                + value();
    switch (random.nextInt(5)) {
      case 0 ->
          text.append(" return count(for $y in ")
              .append(inner)
              .append(" where ")
              .append(join)
              .append(" return $y)");
      case 1 ->
          text.append(" return (for $y in ")
              .append(inner)
              .append(" where ")
              .append(join)
              .append(" return $y)[position() < 3]");
      case 2 ->
          text.append(" where $x[")
              .append(predicate(2))
              .append("] return <e>{ $x/@k, $x/node() }</e>");
      case 3 ->
          text.append(
              pick(
                  " group by $g := string($x/@k) order by $g return $g || count($x)",
                  " let $c := $x/* group by $g := $x/@k, $h := name($x) return ($g, $h, head($c), $x[last()])"));
      default ->
          text.append(" return ")
              .append(pick("count", "exists", "head"))
              .append("(")
              .append(path())
              .append(")");
    }
    return text.toString();
  }

  private String start() {
    return !nodeVariables.isEmpty() && !oneIn(4)
        ? nodeVariables.get(random.nextInt(nodeVariables.size()))
        : pick("collection()", "collection()", "collection()", "doc('big')", "collection('f')");
  }

  private String path() {
    String first = pick("//", "//", "//", "/r/", "/descendant::") + pick("a", "b", "*", "p:a", "c");
    return start() + first + predicates(2) + (oneIn(2) ? "" : pick("/", "/", "//") + relative(1));
  }

  private String relative(int depth) {
    return step(depth) + (oneIn(3) ? pick("/", "/", "//") + step(depth) : "");
  }

  private String step(int depth) {
    String test = pick("a", "b", "c", "n", "*", "*", "*:a", "p:*", "node()", "text()");
    return switch (random.nextInt(14)) {
      case 0 -> pick("..", "@k", "@*", "comment()", "processing-instruction(go)", "element(a)");
      case 1 ->
          pick("ancestor", "ancestor-or-self", "parent", "self", "descendant-or-self")
              + "::"
              + test
              + predicates(depth);
      case 2 -> pick("following-sibling", "preceding-sibling") + "::" + test + predicates(depth);
      case 3 -> pick("following", "preceding") + "::" + test + pick("[1]", "[2]");
      case 4 ->
          pick("(a | b)", "(b, a)", "(@k | a)", "(* except a)", "(ancestor::*)")
              + predicates(depth);
      default -> test + predicates(depth);
    };
  }

  private String predicates(int depth) {
    return depth == 0 || oneIn(3)
        ? ""
        : "["
            + (oneIn(5)
                ? pick("1", "2", "last()", "position() < 3", "position() > 1")
                : predicate(depth))
            + "]"
            + (oneIn(3) ? predicates(depth) : "");
  }

  private String value() {
    return !valueVariables.isEmpty() && !oneIn(3)
        ? valueVariables.get(random.nextInt(valueVariables.size()))
        : "'" + pick(WORDS) + "'";
  }

  private String predicate(int depth) {
    String any = pick("=", "=", "!=", "<", "<=", ">", ">=");
    String text = pick("@k", "@k", ".", "b", "text()", "*/@k", "n", "b[1]", "@v");
    return switch (random.nextInt(16)) {
      case 0, 1 -> text + pick(" = ", " = ", " != ") + value();
      case 2 -> text + " " + any + " " + pick(value(), "('x', '7')", "@v", "../@k", "/r/a/@k");
      case 3, 4 ->
          pick("@v", "n", "*/@v", "n[1]", ".//n", "number(@v)", "@k")
              + " "
              + any
              + " "
              + pick("7", "1000", "0.5", "1e1", "0");
      case 5 ->
          pick("contains", "starts-with", "ends-with")
              + "("
              + text
              + ", "
              + pick("'x'", "''", "'7'", "@k")
              + ")";
      case 6 -> "@k " + pick("eq", "ne", "lt", "ge") + " '" + pick(WORDS) + "'";
      case 7 ->
          pick("normalize-space", "lower-case", "upper-case", "string", "name", "local-name")
              + "("
              + pick(".", "@k", "b[1]", "b")
              + ") "
              + pick("= 'x'", "!= 'a'", "= ''", "eq 'X'");
      case 8 ->
          pick("count(*)", "count(.//b)", "string-length(.)", "string-length(@k)", "count(*/..)")
              + " "
              + any
              + " "
              + random.nextInt(3);
      case 9 -> "matches(" + text + ", " + pick("'^x'", "'\\d$', 'i'", "'X|y', 'i'", "'^.$'") + ")";
      case 10 ->
          pick("some", "some", "every")
              + " $q in "
              + pick("*", "b", ".//a")
              + " satisfies "
              + pick(
                  "$q/@k = 'x'",
                  "$q/@k = @k",
                  "$q/n > 7",
                  "$q[@k = $q/@v]",
                  "not($q/b)",
                  "$q = " + value());
      case 11 -> "not(" + predicate(depth) + ")";
      case 12 ->
          "(" + predicate(depth) + ")" + pick(" and ", " or ") + "(" + predicate(depth) + ")";
      default -> pick("", "", "exists", "empty") + "(" + relative(depth - 1) + ")";
    };
  }
}

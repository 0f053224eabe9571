package dev.xmlpath.internal.syntax;

/**
 * Advice for what people bring from later versions of XPath and from other languages. Each method
 * gives an ending for an error message, or nothing.
 */
final class SyntaxAdvice {
  static final String NO_SEQUENCES =
      "; XPath 1.0 has no sequences: join paths with '|' and alternatives with 'or'";

  static final String NO_STATEMENTS =
      "; XPath 1.0 has no 'if', 'for', 'let', 'some' or 'every': use predicates, as in a[b = 1]";

  private SyntaxAdvice() {}

  static String aboutToken(Token token) {
    if (token.kind() != Token.Kind.NAME && token.kind() != Token.Kind.SYMBOL) {
      return "";
    }
    return switch (token.text()) {
      case "==" -> write("'='");
      case "<>" -> write("'!='");
      case "&&", "AND" -> write("'and'");
      case "OR" -> write("'or'");
      case "||" -> write("'or', or concat(a, b) to join strings");
      case "!" -> write("not(a) to negate, or '/' for a step");
      case "=>" -> write("'>=' to compare, or f(a) to call a function");
      case "idiv" -> write("floor(a div b)");
      case "is" -> write("count(a | b) = 1");
      case "to" -> write("position() >= 1 and position() <= 3");
      case "<<", ">>" -> write("a step on the axis following:: or preceding::");
      case "contains" -> write("a contains text 'word', or contains(a, 'substring')");
      case "instance", "cast", "castable", "treat" -> write("number(a), string(a) or self::name");
      case "," -> NO_SEQUENCES;
      default -> "";
    };
  }

  static String aboutCharacter(int c) {
    return switch (c) {
      case 0x2018, 0x2019, 0x201C, 0x201D, '`' -> "; strings take straight quotes, ' or \"";
      case 0xA0 -> "; it is a no-break space";
      case '\\' -> "; steps are separated by '/', and a quote in a string is doubled";
      case '%' -> write("'mod'");
      case '&' -> write("'and'");
      case ':' -> "; a name is prefix:name, with no spaces, and an axis ends in '::'";
      default -> "";
    };
  }

  static String aboutFunction(String name) {
    if (name.startsWith("xs:")) {
      return write("number(a), string(a) or boolean(a)");
    }
    return switch (name) {
      case "if" -> NO_STATEMENTS;
      case "data" -> write("string(a), or just the path");
      case "avg" -> write("sum(a) div count(a)");
      case "max" -> write("a[not(. < ../a)]");
      case "min" -> write("a[not(. > ../a)]");
      case "head" -> write("(a)[1]");
      case "tail", "subsequence" -> write("(a)[position() > 1]");
      case "root" -> write("'/'");
      case "current" -> "; it belongs to XSLT, and '.' is the context node";
      case "document" -> write("doc('name')");
      case "element" -> write("'*' or the element's name");
      case "attribute" -> write("'@*' or '@name'");
      case "document-node" -> write("'/'");
      case "node-name" -> write("name(a)");
      case "replace" -> "; XPath 1.0 has translate(), substring-before() and substring-after()";
      case "tokenize" -> write("contains-token(a, 'word'), or matches(a, 'regex')");
      case "string-join", "distinct-values", "reverse", "index-of", "sort" ->
          "; it works on sequences, which XPath 1.0 does not have";
      default -> "";
    };
  }

  private static String write(String instead) {
    return "; write " + instead;
  }
}

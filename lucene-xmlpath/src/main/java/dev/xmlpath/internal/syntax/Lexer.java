package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.syntax.Token.Kind;
import dev.xmlpath.xpath.XPathException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a query into tokens as the parser asks for them. */
final class Lexer {

  /** The characters that may start an XML name, the colon aside, as the body of a class. */
  static final String NAME_START =
      "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\x{2FF}\\x{370}-\\x{37D}\\x{37F}-\\x{1FFF}"
          + "\\x{200C}\\x{200D}\\x{2070}-\\x{218F}\\x{2C00}-\\x{2FEF}\\x{3001}-\\x{D7FF}"
          + "\\x{F900}-\\x{FDCF}\\x{FDF0}-\\x{FFFD}\\x{10000}-\\x{EFFFF}";

  static final String NAME_PART = NAME_START + "\\-.0-9\\xB7\\x{300}-\\x{36F}\\x{203F}\\x{2040}";

  private static final String LOCAL = "[" + NAME_START + "][" + NAME_PART + "]*+";
  private static final String LOCAL_OR_ANY = "(?:" + LOCAL + "|\\*)";
  private static final Pattern NAME =
      Pattern.compile(
          String.join(
              "|",
              "Q\\{[^{}]*+\\}" + LOCAL_OR_ANY,
              "\\*:" + LOCAL,
              LOCAL + "(?::" + LOCAL_OR_ANY + ")?"));
  private static final Pattern VARIABLE = Pattern.compile("\\$" + LOCAL + "(?::" + LOCAL + ")?");
  private static final Pattern NUMBER = Pattern.compile("[0-9]++(?:\\.[0-9]*+)?|\\.[0-9]++");
  private static final Pattern EXPONENT = Pattern.compile("[eE][-+]?[0-9]");

  /** The pairs after the first six are no XPath 1.0; they are cut whole to be explained. */
  private static final List<String> PAIRS =
      List.of("//", "::", "..", "!=", "<=", ">=", "==", "&&", "||", "=>", "<>", "<<", ">>");

  private static final String SINGLES = "/.@*()[]{},|+-=<>!";

  private final String text;
  private final Matcher matcher;
  private Token current;
  private int consumed;

  Lexer(String text, int start) {
    this.text = text;
    this.matcher = NAME.matcher(text);
    this.consumed = start;
    this.current = scan(start);
  }

  Token peek() {
    return current;
  }

  Token peekSecond() {
    return scan(current.end());
  }

  Token next() {
    Token token = current;
    consumed = token.end();
    current = scan(consumed);
    return token;
  }

  /** Where the last consumed token ends. */
  int consumed() {
    return consumed;
  }

  /** Consumes the symbols or words of a phrase, if all of them come next. */
  boolean accept(String phrase) {
    if (!phrase.startsWith(current.text())) {
      return false;
    }
    Token token = current;
    int end = consumed;
    for (String word : phrase.split(" ", -1)) {
      if (!token.is(word)) {
        return false;
      }
      end = token.end();
      token = scan(end);
    }
    consumed = end;
    current = token;
    return true;
  }

  void expect(String phrase) {
    if (!accept(phrase)) {
      throw expected("'" + phrase + "'");
    }
  }

  /** The error for finding the next token in place of {@code what}. */
  XPathException expected(String what) {
    if (current.kind() == Kind.BAD) {
      return error(current.text(), current.start());
    }
    String found =
        switch (current.kind()) {
          case END -> "the end of the query";
          case STRING -> "a string";
          case VARIABLE -> "$" + current.text();
          default -> "'" + current.text() + "'";
        };
    return error(
        "expected " + what + ", found " + found + SyntaxAdvice.aboutToken(current),
        current.start());
  }

  XPathException error(String reason, int position) {
    return new XPathException(reason, text, position);
  }

  private Token scan(int from) {
    int at = from;
    while (at < text.length() && " \t\r\n(".indexOf(text.charAt(at)) >= 0) {
      int end = text.charAt(at) == '(' ? commentEnd(at) : at + 1;
      if (end < 0) {
        return bad("this comment never ends: expected a closing ':)'", at);
      } else if (end == at) {
        break;
      }
      at = end;
    }
    if (at == text.length()) {
      return new Token(Kind.END, "", at, at);
    }
    char first = text.charAt(at);
    if (first == '\'' || first == '"') {
      return string(at, first);
    } else if (first == '$') {
      return finds(VARIABLE, at)
          ? new Token(Kind.VARIABLE, matcher.group().substring(1), at, matcher.end())
          : bad("expected a variable's name after '$'", at);
    } else if (finds(NUMBER, at)) {
      Token number = new Token(Kind.NUMBER, matcher.group(), at, matcher.end());
      return finds(EXPONENT, number.end())
          ? bad("a number has no exponent in XPath 1.0; write out its digits", at)
          : number;
    } else if (finds(NAME, at)) {
      return matcher.end() == at + 1 && text.startsWith("Q{", at)
          ? bad("expected a name of the form Q{uri}name", at)
          : new Token(Kind.NAME, matcher.group(), at, matcher.end());
    }
    return symbol(at);
  }

  /** Comments nest. Returns the start if none is here, and -1 if it has no end. */
  private int commentEnd(int start) {
    int at = start;
    int open = 0;
    do {
      int change = text.startsWith("(:", at) ? 1 : text.startsWith(":)", at) ? -1 : 0;
      open += change;
      at += change != 0 ? 2 : Math.min(open, 1);
    } while (open > 0 && at < text.length());
    return open > 0 ? -1 : at;
  }

  private boolean finds(Pattern pattern, int at) {
    return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
  }

  /** A doubled quote stands for itself, as in XPath 2; in XPath 1.0 it could only be an error. */
  private Token string(int start, char quote) {
    int close = text.indexOf(quote, start + 1);
    while (close >= 0 && close + 1 < text.length() && text.charAt(close + 1) == quote) {
      close = text.indexOf(quote, close + 2);
    }
    if (close < 0) {
      return bad("this string never ends: expected a closing " + quote, start);
    }
    String single = String.valueOf(quote);
    String value = text.substring(start + 1, close).replace(single + single, single);
    return new Token(Kind.STRING, value, start, close + 1);
  }

  private Token symbol(int at) {
    for (String pair : PAIRS) {
      if (text.startsWith(pair, at)) {
        return new Token(Kind.SYMBOL, pair, at, at + 2);
      }
    }
    int c = text.codePointAt(at);
    if (SINGLES.indexOf(c) >= 0) {
      return new Token(Kind.SYMBOL, Character.toString(c), at, at + 1);
    }
    String shown =
        c > ' ' && c < 0x7F ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
    return bad("unexpected character " + shown + SyntaxAdvice.aboutCharacter(c), at);
  }

  private static Token bad(String reason, int at) {
    return new Token(Kind.BAD, reason, at, at);
  }
}

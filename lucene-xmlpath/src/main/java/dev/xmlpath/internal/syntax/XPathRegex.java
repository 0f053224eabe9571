package dev.xmlpath.internal.syntax;

import dev.xmlpath.xpath.XPathException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Translates the regular expressions of {@code matches()} to Java's. The two look alike but differ
 * in {@code .}, {@code $}, the class escapes, subtraction and what case-blindness covers, so no
 * part is passed through unread, and what only Java knows is an error.
 */
public final class XPathRegex {
  private static final int MAX_NESTING = 200;
  private static final int END = -1;
  private static final Pattern REPEAT = Pattern.compile("([0-9]{1,9})(?:,([0-9]{1,9})?)?\\}");
  private static final Pattern BACK_REFERENCE = Pattern.compile("\\\\[1-9]");
  private static final Pattern CATEGORY =
      Pattern.compile("L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?");

  private final String source;
  private final String flags;
  private final boolean refersBack;
  private final StringBuilder out = new StringBuilder();

  /** The numbers of the open groups; 0 for one that does not capture. */
  private final Deque<Integer> open = new ArrayDeque<>();

  private final BitSet closed = new BitSet();
  private int groups;
  private int at;

  private XPathRegex(String pattern, String flags) {
    this.source = flags.contains("x") ? withoutSpaces(pattern) : pattern;
    this.flags = flags;
    this.refersBack = BACK_REFERENCE.matcher(source).find();
  }

  /**
   * A pattern to use with {@link Matcher#find()}.
   *
   * @throws XPathException if the pattern or the flags are wrong
   */
  public static Pattern compile(String pattern, String flags) {
    if (!flags.chars().allMatch(flag -> "smixq".indexOf(flag) >= 0)) {
      throw new XPathException("expected flags from s, m, i, x and q, found '" + flags + "'");
    }
    int caseBlind = flags.contains("i") ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0;
    if (flags.contains("q")) {
      return Pattern.compile(pattern, Pattern.LITERAL | caseBlind);
    }
    XPathRegex regex = new XPathRegex(pattern, flags);
    try {
      return Pattern.compile(regex.translate(), Pattern.DOTALL | caseBlind);
    } catch (PatternSyntaxException e) {
      throw regex.error(e.getDescription());
    }
  }

  private static String withoutSpaces(String pattern) {
    StringBuilder kept = new StringBuilder();
    int classes = 0;
    boolean escaped = false;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (classes > 0 || " \t\r\n".indexOf(c) < 0) {
        kept.append(c);
        classes += escaped ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
        escaped = !escaped && c == '\\';
      }
    }
    return kept.toString();
  }

  private String translate() {
    while (peek() != END) {
      if (accept("|")) {
        out.append('|');
      } else if (accept("(")) {
        openGroup();
      } else {
        atom();
        quantifier();
      }
    }
    if (!open.isEmpty()) {
      throw error("expected ')'");
    }
    return out.toString();
  }

  private void atom() {
    int c = next();
    boolean lines = flags.contains("m");
    out.append(
        switch (c) {
          case ')' -> closeGroup();
          case '.' -> flags.contains("s") ? "." : "[^\\n\\r]";
          case '^' -> lines ? "(?:\\A|(?<=\\n)(?!\\z))" : "\\A";
          case '$' -> lines ? "(?:(?=\\n)|\\z(?<!\\n))" : "\\z";
          case '[' -> characterClass(0);
          case '\\' -> escape();
          case '*', '+', '?', '{' -> throw error("nothing to repeat before '" + (char) c + "'");
          case ']', '}' -> throw error("expected '\\' before '" + (char) c + "'");
          default -> literal(c);
        });
  }

  private void quantifier() {
    if (peek() == '*' || peek() == '+' || peek() == '?') {
      out.appendCodePoint(next());
    } else if (accept("{")) {
      Matcher repeat = REPEAT.matcher(source).region(at, source.length());
      if (!repeat.lookingAt()) {
        throw error("expected {n}, {n,} or {n,m}");
      }
      out.append('{').append(repeat.group());
      at = repeat.end();
    } else {
      return;
    }
    out.append(accept("?") ? "?" : "");
  }

  private void openGroup() {
    boolean captures = !accept("?:");
    if (captures && peek() == '?') {
      throw error("XPath has no look-around or inline flags; flags are the third argument");
    }
    checkNesting(open.size());
    open.push(captures ? ++groups : 0);
    out.append(captures && refersBack ? "(?<g" + groups + ">(?:" : "(?:");
  }

  /** A group that may be referred to ends in an empty one, which tells whether it took part. */
  private String closeGroup() {
    if (open.isEmpty()) {
      throw error("')' closes no group");
    }
    int group = open.pop();
    closed.set(group);
    return group > 0 && refersBack ? ")(?<set" + group + ">))" : ")";
  }

  private String escape() {
    if (peek() >= '1' && peek() <= '9') {
      int group = next() - '0';
      while (peek() >= '0' && peek() <= '9' && group * 10 + peek() - '0' <= groups) {
        group = group * 10 + next() - '0';
      }
      if (!closed.get(group)) {
        throw error("\\" + group + " refers to no finished group");
      }
      // In XPath, a group that took no part matches the empty string.
      return "(?:\\k<g" + group + ">|(?!\\k<set" + group + ">))";
    }
    return atClassEscape() ? "(?-i:" + classEscape() + ")" : literal(singleEscape());
  }

  private boolean atClassEscape() {
    return "dDsSwWiIcCpP".indexOf(peek()) >= 0;
  }

  private String classEscape() {
    int letter = next();
    String members =
        switch (Character.toLowerCase(letter)) {
          case 'd' -> "\\p{Nd}";
          case 's' -> " \\t\\n\\r";
          case 'w' -> "\\p{L}\\p{M}\\p{N}\\p{S}";
          case 'i' -> ":" + Lexer.NAME_START;
          case 'c' -> ":" + Lexer.NAME_PART;
          default -> property();
        };
    return (Character.isUpperCase(letter) ? "[^" : "[") + members + "]";
  }

  private String property() {
    int close = source.indexOf('}', at);
    if (!accept("{") || close < 0) {
      throw error("expected \\p{Category} or \\p{IsBlock}");
    }
    String name = source.substring(at, close);
    at = close + 1;
    if (CATEGORY.matcher(name).matches()) {
      return "\\p{" + name + "}";
    } else if (name.equals("IsPrivateUse")) {
      return "\\p{Co}"; // XML Schema's name for three blocks.
    } else if (name.matches("Is[-a-zA-Z0-9]+")) {
      return "\\p{In" + name.substring(2) + "}";
    }
    throw error("'" + name + "' is no Unicode category or block");
  }

  private int singleEscape() {
    int c = next();
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case '\\', '|', '.', '?', '*', '+', '(', ')', '{', '}', '-', '[', ']', '^', '$' -> c;
      default -> throw error("XPath has no escape \\" + Character.toString(c));
    };
  }

  /** Reads from after the opening bracket, and gives an atom that matches one character. */
  private String characterClass(int depth) {
    checkNesting(depth);
    boolean negated = accept("^");
    StringBuilder characters = new StringBuilder();
    StringBuilder escapes = new StringBuilder();
    while (peek() != ']' && !source.startsWith("-[", at)) {
      boolean escaped = accept("\\");
      if (escaped && atClassEscape()) {
        escapes.append(classEscape());
        continue;
      }
      int first = member(escaped);
      characters.append(literal(first));
      if (!source.startsWith("-]", at) && !source.startsWith("-[", at) && accept("-")) {
        int last = member(accept("\\"));
        if (last < first) {
          throw error("a range ends before it starts");
        }
        characters.append('-').append(literal(last));
      }
    }
    if (characters.isEmpty() && escapes.isEmpty()) {
      throw error("a class cannot be empty");
    }
    String atom = union(negated, characters.toString(), escapes.toString());
    if (accept("-[")) {
      atom = "(?:(?!" + characterClass(depth + 1) + ")" + atom + ")";
    }
    if (!accept("]")) {
      throw error("expected ']'");
    }
    return atom;
  }

  private int member(boolean escaped) {
    if (escaped) {
      return singleEscape();
    } else if (peek() == '[') {
      throw error("expected '\\' before '['");
    } else if (peek() == END) {
      throw error("expected ']'");
    }
    return next();
  }

  /** The flag {@code i} covers characters and ranges, but not escapes such as {@code \p{Lu}}. */
  private String union(boolean negated, String characters, String escapes) {
    if (escapes.isEmpty() || !flags.contains("i")) {
      return (negated ? "[^" : "[") + characters + escapes + "]";
    }
    String neither =
        (characters.isEmpty() ? "" : "(?![" + characters + "])") + "(?!(?-i:[" + escapes + "]))";
    return negated ? "(?:" + neither + ".)" : "(?:(?!" + neither + ").)";
  }

  private static String literal(int c) {
    return "\\x{" + Integer.toHexString(c) + "}";
  }

  private void checkNesting(int depth) {
    if (depth >= MAX_NESTING) {
      throw error("it nests more than " + MAX_NESTING + " levels deep");
    }
  }

  private int peek() {
    return at < source.length() ? source.codePointAt(at) : END;
  }

  private int next() {
    int c = peek();
    if (c == END) {
      throw error("it ends too early");
    }
    at += Character.charCount(c);
    return c;
  }

  private boolean accept(String expected) {
    boolean found = source.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private XPathException error(String reason) {
    return new XPathException("wrong regular expression, at character " + at + ": " + reason);
  }
}

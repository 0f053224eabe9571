package dev.xmlpath.internal.regex;

import dev.xmlpath.internal.regex.RegexNode.BackReference;
import dev.xmlpath.internal.regex.RegexNode.Boundary;
import dev.xmlpath.internal.regex.RegexNode.Capture;
import dev.xmlpath.internal.regex.RegexNode.Choice;
import dev.xmlpath.internal.regex.RegexNode.Letter;
import dev.xmlpath.internal.regex.RegexNode.OneOf;
import dev.xmlpath.internal.regex.RegexNode.Repeat;
import dev.xmlpath.internal.regex.RegexNode.Series;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Reads a pattern in XPath's syntax. What only other dialects know is an error. */
final class RegexParser {
  /** All that walks the tree recurses. */
  private static final int MAX_NESTING = 200;

  private static final int DEEP = 16;
  private static final int MAX_DIGITS = 9;
  private static final int END = -1;

  private final String source;
  private final boolean literal;
  private final boolean anyCase;
  private final boolean lines;
  private final boolean dotAll;
  private final BitSet closed = new BitSet();
  private final BitSet referenced = new BitSet();
  private int groups;
  private int at;

  RegexParser(String pattern, String flags) {
    for (int i = 0; i < flags.length(); i++) {
      if ("smixq".indexOf(flags.charAt(i)) < 0) {
        throw new XPathException("expected flags from s, m, i, x and q, found '" + flags + "'");
      }
    }
    literal = flags.contains("q");
    anyCase = flags.contains("i");
    lines = flags.contains("m");
    dotAll = flags.contains("s");
    source = flags.contains("x") && !literal ? withoutSpaces(pattern) : pattern;
  }

  private static String withoutSpaces(String pattern) {
    StringBuilder kept = new StringBuilder();
    int classes = 0;
    boolean escaped = false;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (classes > 0 || !CharacterClasses.SPACE.test(c)) {
        kept.append(c);
        classes += escaped ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
        escaped = !escaped && c == '\\';
      }
    }
    return kept.toString();
  }

  RegexNode parse() {
    if (literal) {
      return new Series(source.codePoints().mapToObj(this::letter).toList());
    }
    RegexNode pattern = choice(0);
    if (accept(")")) {
      throw error("')' closes no group");
    }
    return pattern;
  }

  /** The groups that back-references name. */
  BitSet referenced() {
    return referenced;
  }

  private RegexNode choice(int depth) {
    List<RegexNode> branches = new ArrayList<>();
    do {
      List<RegexNode> parts = new ArrayList<>();
      while (peek() != END && peek() != '|' && peek() != ')') {
        parts.add(quantified(accept("(") ? group(depth) : atom()));
      }
      branches.add(parts.size() == 1 ? parts.get(0) : new Series(parts));
    } while (accept("|"));
    return branches.size() == 1 ? branches.get(0) : new Choice(branches);
  }

  private RegexNode group(int depth) {
    boolean captures = !accept("?:");
    if (captures && peek() == '?') {
      throw error("XPath has no look-around or inline flags; flags are the third argument");
    }
    checkNesting(depth);
    if (depth == DEEP) {
      // A class whose initializer overflows the stack stays unusable, so they run before it can.
      var unused = CharacterClasses.WORD.test(CaseVariants.of('a')[0]);
    }
    int group = captures ? ++groups : 0;
    RegexNode body = choice(depth + 1);
    if (!accept(")")) {
      throw error("expected ')'");
    }
    closed.set(group);
    return captures ? new Capture(body, group) : body;
  }

  private RegexNode atom() {
    int c = next();
    return switch (c) {
      case '.' -> new OneOf(dotAll ? any -> true : any -> any != '\n' && any != '\r');
      case '^' -> lines ? Boundary.LINE_START : Boundary.TEXT_START;
      case '$' -> lines ? Boundary.LINE_END : Boundary.TEXT_END;
      case '[' -> new OneOf(characterClass(0));
      case '\\' -> escape();
      case '*', '+', '?', '{' -> throw error("nothing to repeat before '" + (char) c + "'");
      case ']', '}' -> throw error("expected '\\' before '" + (char) c + "'");
      default -> letter(c);
    };
  }

  private RegexNode letter(int c) {
    return new Letter(c, anyCase);
  }

  private RegexNode quantified(RegexNode atom) {
    int min = peek() == '+' ? 1 : 0;
    int max = peek() == '?' ? 1 : Repeat.ENDLESS;
    if (accept("{")) {
      min = count();
      max = !accept(",") ? min : peek() == '}' ? Repeat.ENDLESS : count();
      if (!accept("}")) {
        throw error("expected {n}, {n,} or {n,m}");
      } else if (max < min) {
        throw error("in {n,m}, n cannot be greater than m");
      }
    } else if (!accept("*") && !accept("+") && !accept("?")) {
      return atom;
    }
    accept("?");
    // What reads nothing is the same once as many times.
    return readsNothing(atom)
        ? new Repeat(atom, Math.min(min, 1), Math.min(max, 1))
        : new Repeat(atom, min, max);
  }

  private static boolean readsNothing(RegexNode node) {
    if (node instanceof Repeat repeat && repeat.max() == 0) {
      return true;
    }
    for (RegexNode part : node.parts()) {
      if (!readsNothing(part)) {
        return false;
      }
    }
    return !(node instanceof RegexNode.Single || node instanceof BackReference);
  }

  private int count() {
    int start = at;
    while (atDigit()) {
      at++;
    }
    if (at == start || at - start > MAX_DIGITS) {
      throw error("expected {n}, {n,} or {n,m}");
    }
    return Integer.parseInt(source, start, at, 10);
  }

  private boolean atDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  private RegexNode escape() {
    if (atDigit() && peek() != '0') {
      int group = next() - '0';
      while (atDigit() && group * 10L + peek() - '0' <= groups) {
        group = group * 10 + next() - '0';
      }
      if (!closed.get(group)) {
        throw error("\\" + group + " refers to no finished group");
      }
      referenced.set(group);
      return new BackReference(group, anyCase);
    }
    return atClassEscape() ? new OneOf(classEscape()) : letter(singleEscape());
  }

  private boolean atClassEscape() {
    return "dDsSwWiIcCpP".indexOf(peek()) >= 0;
  }

  private IntPredicate classEscape() {
    int letter = next();
    IntPredicate members =
        switch (Character.toLowerCase(letter)) {
          case 'd' -> CharacterClasses.DIGIT;
          case 's' -> CharacterClasses.SPACE;
          case 'w' -> CharacterClasses.WORD;
          case 'i' -> CharacterClasses.NAME_START;
          case 'c' -> CharacterClasses.NAME_PART;
          default -> property();
        };
    return Character.isUpperCase(letter) ? members.negate() : members;
  }

  private IntPredicate property() {
    int close = source.indexOf('}', at);
    if (!accept("{") || close < 0) {
      throw error("expected \\p{Category} or \\p{IsBlock}");
    }
    String name = source.substring(at, close);
    at = close + 1;
    IntPredicate members = CharacterClasses.property(name);
    if (members == null) {
      throw error("'" + name + "' is no Unicode category or block");
    }
    return members;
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

  /** Reads from after the opening bracket. */
  private IntPredicate characterClass(int depth) {
    checkNesting(depth);
    IntPredicate members = accept("^") ? members().negate() : members();
    if (accept("-[")) {
      members = members.and(characterClass(depth + 1).negate());
    }
    if (!accept("]")) {
      throw error("expected ']'");
    }
    return members;
  }

  private IntPredicate members() {
    int start = at;
    IntStream.Builder ends = IntStream.builder();
    Map<String, IntPredicate> escapes = new HashMap<>();
    while (peek() != ']' && !source.startsWith("-[", at)) {
      int from = at;
      boolean escaped = accept("\\");
      if (escaped && atClassEscape()) {
        IntPredicate escape = classEscape();
        escapes.put(source.substring(from, at), escape);
        continue;
      }
      int first = member(escaped);
      boolean range = !source.startsWith("-]", at) && !source.startsWith("-[", at) && accept("-");
      int last = range ? member(accept("\\")) : first;
      if (last < first) {
        throw error("a range ends before it starts");
      }
      ends.add(first).add(last);
    }
    if (at == start) {
      throw error("a class cannot be empty");
    }
    IntPredicate ranges = CharacterClasses.ranges(ends.build().toArray());
    List<IntPredicate> all = new ArrayList<>(escapes.values());
    // The flag i covers characters and ranges, but not escapes such as \p{Lu}.
    all.add(anyCase ? CaseVariants.widen(ranges) : ranges);
    return CharacterClasses.union(all);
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

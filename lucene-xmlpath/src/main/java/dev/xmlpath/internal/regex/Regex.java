package dev.xmlpath.internal.regex;

import dev.xmlpath.xpath.XPathException;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** A parsed pattern with its flags. Immutable. */
public final class Regex {
  /** A pattern may come from a variable or a document, which no other limit covers. */
  private static final int MAX_LENGTH = 1_000_000;

  /** About what the tree takes for one character of its pattern. */
  public static final int BYTES_PER_CHARACTER = 64;

  private final RegexNode tree;
  private final BitSet referenced;
  private final boolean ignoresCase;

  private Regex(RegexParser parser, boolean ignoresCase) {
    this.tree = parser.parse();
    this.referenced = parser.referenced();
    this.ignoresCase = ignoresCase;
  }

  /**
   * Parses the second and third argument of {@code matches()}.
   *
   * @throws XPathException if either is wrong
   */
  public static Regex parse(String pattern, String flags) {
    if (pattern.length() > MAX_LENGTH) {
      throw new XPathException("a regular expression may have " + MAX_LENGTH + " characters");
    }
    return walking(() -> new Regex(new RegexParser(pattern, flags), flags.contains("i")));
  }

  /** Walks over the tree recurse, and the deepest pattern may be too much for a small stack. */
  private static <T> T walking(Supplier<T> walk) {
    try {
      return walk.get();
    } catch (StackOverflowError e) {
      throw new XPathException("a regular expression nests too deeply for this thread's stack");
    }
  }

  /**
   * Strings of which every match contains one, as few and as long as could be found; none if the
   * pattern needs none. Under {@link #ignoresCase} a character stands for all its {@link
   * CaseVariants}.
   */
  public List<String> literals() {
    return walking(() -> RequiredLiterals.of(tree));
  }

  public boolean ignoresCase() {
    return ignoresCase;
  }

  /**
   * Returns a matcher for one thread, which gets faster as it is used.
   *
   * @param work is told of steps taken, and may throw to stop the match
   * @param memory is told of bytes before they are allocated, and may throw likewise
   */
  public RegexMatcher matcher(IntConsumer work, LongConsumer memory) {
    return walking(
        () ->
            referenced.isEmpty() && Nfa.canUnroll(tree)
                ? new LazyDfa(new Nfa(tree, memory), work, memory)
                : backtracker(work, memory));
  }

  RegexMatcher backtracker(IntConsumer work, LongConsumer memory) {
    return new Backtracker(new BacktrackProgram(tree, referenced), work, memory);
  }
}

package dev.xmlpath.internal.syntax;

import java.util.List;

/**
 * What follows {@code contains text}, as in W3C XPath Full Text. Variables are replaced by their
 * values, and match options are handed down to the {@link Words} that they govern.
 */
public sealed interface TextSelection {

  /** The selections directly inside this one. */
  List<TextSelection> operands();

  /** How the search strings of {@link Words} combine. */
  enum Mode {
    /** Each string is a phrase, and one must occur. The default. */
    ANY,
    /** Each string is a phrase, and all must occur. */
    ALL,
    /** One word of any string must occur. */
    ANY_WORD,
    /** Every word of every string must occur. */
    ALL_WORDS,
    /** The words of all strings together are one phrase. */
    PHRASE
  }

  /** Where in the searched node a match must lie. */
  enum Anchor {
    AT_START,
    AT_END,
    ENTIRE_CONTENT
  }

  /**
   * Both ends count. An open end is {@link Integer#MIN_VALUE} or {@link Integer#MAX_VALUE}; {@code
   * min} may exceed {@code max}, and then nothing is in the range.
   */
  record Range(int min, int max) {
    public boolean contains(long value) {
      return min <= value && value <= max;
    }
  }

  /**
   * Search strings, not yet analysed. There may be none, and a string may hold no word.
   *
   * @param computed what gives the strings, only under {@link Function#COMPUTED_SEARCH}
   */
  record Words(List<String> strings, List<Expr> computed, Mode mode, MatchOptions options)
      implements TextSelection {
    public Words(List<String> strings, Mode mode, MatchOptions options) {
      this(strings, List.of(), mode, options);
    }

    @Override
    public List<TextSelection> operands() {
      return List.of();
    }
  }

  /** {@code words occurs RANGE times}. */
  record Occurs(Words words, Range times) implements TextSelection {
    @Override
    public List<TextSelection> operands() {
      return List.of(words);
    }
  }

  /** {@code ftand}, of two or more. */
  record And(List<TextSelection> operands) implements TextSelection {}

  /** {@code ftor}, of two or more. */
  record Or(List<TextSelection> operands) implements TextSelection {}

  /** {@code operand not in excluded}. */
  record NotIn(TextSelection operand, TextSelection excluded) implements TextSelection {
    @Override
    public List<TextSelection> operands() {
      return List.of(operand, excluded);
    }
  }

  /** A selection that modifies one other. */
  sealed interface Unary extends TextSelection {
    TextSelection operand();

    @Override
    default List<TextSelection> operands() {
      return List.of(operand());
    }
  }

  /** {@code ftnot operand}. */
  record Not(TextSelection operand) implements Unary {}

  /** {@code operand ordered}. */
  record Ordered(TextSelection operand) implements Unary {}

  /** {@code operand window N words}. */
  record Window(TextSelection operand, int words) implements Unary {}

  /** {@code operand distance RANGE words}. */
  record Distance(TextSelection operand, Range words) implements Unary {}

  /** {@code operand at start}, {@code at end} or {@code entire content}. */
  record Anchored(TextSelection operand, Anchor anchor) implements Unary {}

  /** {@code operand weight {W}}, with W from 0 to 1000. */
  record Weighted(TextSelection operand, double weight) implements Unary {}
}

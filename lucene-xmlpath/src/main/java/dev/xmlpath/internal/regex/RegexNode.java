package dev.xmlpath.internal.regex;

import java.util.List;
import java.util.function.IntPredicate;

/** A part of a parsed pattern. Its flags are applied already. */
sealed interface RegexNode {

  /** The parts directly inside this one. */
  default List<RegexNode> parts() {
    return List.of();
  }

  /** A part that matches exactly one character. */
  sealed interface Single extends RegexNode {
    boolean accepts(int c);
  }

  /** A character that the pattern spells out. */
  record Letter(int codePoint, boolean anyCase) implements Single {
    @Override
    public boolean accepts(int c) {
      return c == codePoint || (anyCase && CaseVariants.fold(c) == CaseVariants.fold(codePoint));
    }
  }

  /** A class. It is a test and not a list, since {@code \w} would take long to list. */
  record OneOf(IntPredicate members) implements Single {
    @Override
    public boolean accepts(int c) {
      return members.test(c);
    }
  }

  /** With no parts, the empty string. */
  record Series(List<RegexNode> parts) implements RegexNode {}

  record Choice(List<RegexNode> parts) implements RegexNode {}

  /** Greedy or reluctant: that changes which match is found, never whether there is one. */
  record Repeat(RegexNode body, int min, int max) implements RegexNode {
    static final int ENDLESS = Integer.MAX_VALUE;

    @Override
    public List<RegexNode> parts() {
      return List.of(body);
    }
  }

  /** Groups are numbered from 1, in the order in which they open. */
  record Capture(RegexNode body, int group) implements RegexNode {
    @Override
    public List<RegexNode> parts() {
      return List.of(body);
    }
  }

  record BackReference(int group, boolean anyCase) implements RegexNode {}

  /** A place between two characters. */
  enum Boundary implements RegexNode {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END;

    /** What lies before the text and after it. */
    static final int OUTSIDE = -1;

    /** A line feed that ends the text starts no line. */
    boolean liesBetween(int before, int after) {
      return switch (this) {
        case TEXT_START -> before == OUTSIDE;
        case TEXT_END -> after == OUTSIDE;
        case LINE_START -> before == OUTSIDE || (before == '\n' && after != OUTSIDE);
        case LINE_END -> after == '\n' || (after == OUTSIDE && before != '\n');
      };
    }
  }
}

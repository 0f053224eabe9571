package dev.xmlpath.internal.regex;

import dev.xmlpath.internal.regex.RegexNode.Boundary;
import dev.xmlpath.internal.regex.RegexNode.Capture;
import dev.xmlpath.internal.regex.RegexNode.Choice;
import dev.xmlpath.internal.regex.RegexNode.Letter;
import dev.xmlpath.internal.regex.RegexNode.Repeat;
import dev.xmlpath.internal.regex.RegexNode.Series;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds strings of which every match contains one, so that a search can skip other text. */
final class RequiredLiterals {
  /** Each costs a search of its own; past this the automaton is faster. */
  private static final int MOST = 16;

  /** A longer string is hardly rarer. */
  private static final int LONG_ENOUGH = 6;

  private final StringBuilder run = new StringBuilder();
  private List<String> best = List.of();

  private RequiredLiterals() {}

  /** Returns none if a match needs none. */
  static List<String> of(RegexNode node) {
    RequiredLiterals literals = new RequiredLiterals();
    literals.add(node);
    literals.endRun();
    return literals.best;
  }

  private void add(RegexNode node) {
    if (node instanceof Letter letter) {
      run.appendCodePoint(letter.codePoint());
    } else if (node instanceof Series || node instanceof Capture) {
      for (RegexNode part : node.parts()) {
        add(part);
      }
    } else if (node instanceof Repeat repeat && repeat.min() > 0) {
      add(repeat.body()); // The first time continues what came before.
      endRun();
    } else if (!(node instanceof Boundary)) {
      endRun();
      if (node instanceof Choice) {
        offer(ofAny(node.parts()));
      }
    }
  }

  private static List<String> ofAny(List<RegexNode> branches) {
    Set<String> any = new LinkedHashSet<>();
    for (RegexNode branch : branches) {
      List<String> literals = of(branch);
      any.addAll(literals);
      if (literals.isEmpty() || any.size() > MOST) {
        return List.of();
      }
    }
    return List.copyOf(any);
  }

  private void endRun() {
    if (!run.isEmpty()) {
      offer(List.of(run.toString()));
      run.setLength(0);
    }
  }

  private void offer(List<String> literals) {
    if (!literals.isEmpty() && (best.isEmpty() || frequency(literals) < frequency(best))) {
      best = literals;
    }
  }

  /** How often the strings may occur, if each letter makes one four times rarer. */
  private static double frequency(List<String> literals) {
    double sum = 0;
    for (String literal : literals) {
      sum += Math.pow(0.25, Math.min(LONG_ENOUGH, literal.length()));
    }
    return sum;
  }
}

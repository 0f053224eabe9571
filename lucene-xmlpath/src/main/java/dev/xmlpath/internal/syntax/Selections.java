package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.syntax.TextSelection.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Questions about a full-text selection, and changed copies of it. */
public final class Selections {
  private Selections() {}

  /** The search strings of a selection, from the left. */
  public static List<Words> words(TextSelection selection) {
    return selection instanceof Words words
        ? List.of(words)
        : selection.operands().stream().flatMap(operand -> words(operand).stream()).toList();
  }

  /** Rebuilds a selection with other search strings, which are asked for from the left. */
  public static TextSelection replace(TextSelection selection, UnaryOperator<Words> change) {
    if (selection instanceof Words words) {
      return change.apply(words);
    }
    List<TextSelection> operands = new ArrayList<>();
    for (TextSelection operand : selection.operands()) {
      operands.add(replace(operand, change));
    }
    TextSelection first = operands.get(0);
    if (selection instanceof TextSelection.And) {
      return new TextSelection.And(List.copyOf(operands));
    } else if (selection instanceof TextSelection.Or) {
      return new TextSelection.Or(List.copyOf(operands));
    } else if (selection instanceof TextSelection.NotIn) {
      return new TextSelection.NotIn(first, operands.get(1));
    } else if (selection instanceof TextSelection.Occurs occurs) {
      return new TextSelection.Occurs((Words) first, occurs.times());
    } else if (selection instanceof TextSelection.Not) {
      return new TextSelection.Not(first);
    } else if (selection instanceof TextSelection.Ordered) {
      return new TextSelection.Ordered(first);
    } else if (selection instanceof TextSelection.Window window) {
      return new TextSelection.Window(first, window.words());
    } else if (selection instanceof TextSelection.Distance distance) {
      return new TextSelection.Distance(first, distance.words());
    } else if (selection instanceof TextSelection.Anchored anchored) {
      return new TextSelection.Anchored(first, anchored.anchor());
    }
    return new TextSelection.Weighted(first, ((TextSelection.Weighted) selection).weight());
  }
}

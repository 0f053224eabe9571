package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.syntax.TextSelection.Range;
import dev.xmlpath.internal.syntax.TextSelection.Words;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes what follows {@code contains text}. */
final class TextSelectionPrinter {

  /** How tightly a selection binds, loosest first. */
  private enum Level {
    FILTERED,
    OR,
    AND,
    NOT_IN,
    NOT,
    WEIGHTED,
    PRIMARY
  }

  private TextSelectionPrinter() {}

  static String print(TextSelection selection) {
    if (selection instanceof Words words) {
      return strings(words) + options(words.options());
    } else if (selection instanceof TextSelection.Occurs occurs) {
      Words words = occurs.words();
      return strings(words)
          + " occurs "
          + range(occurs.times())
          + " times"
          + options(words.options());
    } else if (selection instanceof TextSelection.Or) {
      return series(selection, " ftor ", Level.AND);
    } else if (selection instanceof TextSelection.And) {
      return series(selection, " ftand ", Level.NOT_IN);
    } else if (selection instanceof TextSelection.NotIn notIn) {
      return operand(notIn.operand(), Level.NOT_IN)
          + " not in "
          + operand(notIn.excluded(), Level.NOT);
    } else if (selection instanceof TextSelection.Not not) {
      return "ftnot " + operand(not.operand(), Level.WEIGHTED);
    } else if (selection instanceof TextSelection.Weighted weighted) {
      String weight = ExprPrinter.number(weighted.weight());
      return operand(weighted.operand(), Level.PRIMARY) + " weight {" + weight + "}";
    }
    if (selection instanceof TextSelection.Ordered ordered) {
      // In one list with other filters, it would be applied before them.
      boolean same = ordered.operand() instanceof TextSelection.Ordered;
      return operand(ordered.operand(), same ? Level.FILTERED : Level.OR) + " ordered";
    }
    String operand = print(((TextSelection.Unary) selection).operand());
    if (selection instanceof TextSelection.Window window) {
      return operand + " window " + window.words() + " words";
    } else if (selection instanceof TextSelection.Distance distance) {
      return operand + " distance " + range(distance.words()) + " words";
    }
    return operand + " " + keywords(((TextSelection.Anchored) selection).anchor());
  }

  private static Level level(TextSelection selection) {
    if (selection instanceof Words || selection instanceof TextSelection.Occurs) {
      return Level.PRIMARY;
    } else if (selection instanceof TextSelection.Weighted) {
      return Level.WEIGHTED;
    } else if (selection instanceof TextSelection.Not) {
      return Level.NOT;
    } else if (selection instanceof TextSelection.NotIn) {
      return Level.NOT_IN;
    } else if (selection instanceof TextSelection.And) {
      return Level.AND;
    }
    return selection instanceof TextSelection.Or ? Level.OR : Level.FILTERED;
  }

  private static String operand(TextSelection selection, Level loosest) {
    String text = print(selection);
    return level(selection).compareTo(loosest) < 0 ? "(" + text + ")" : text;
  }

  private static String series(TextSelection selection, String separator, Level loosest) {
    StringJoiner text = new StringJoiner(separator);
    for (TextSelection operand : selection.operands()) {
      text.add(operand(operand, loosest));
    }
    return text.toString();
  }

  private static String strings(Words words) {
    StringJoiner text =
        words.strings().size() == 1 ? new StringJoiner("") : new StringJoiner(", ", "{", "}");
    words.strings().forEach(string -> text.add(ExprPrinter.quote(string)));
    words.computed().forEach(expr -> text.add(ExprPrinter.print(expr)));
    return text + (words.mode() == TextSelection.Mode.ANY ? "" : " " + keywords(words.mode()));
  }

  private static String options(MatchOptions options) {
    StringBuilder text = new StringBuilder();
    for (MatchOptions.Option option : options.stated()) {
      text.append(" using ").append(option.syntax());
      if (option == MatchOptions.Option.FUZZY && options.fuzzyEdits() != MatchOptions.AUTO_EDITS) {
        text.append(' ').append(options.fuzzyEdits()).append(" errors");
      }
    }
    String language = options.language();
    return text + (language == null ? "" : " using language " + ExprPrinter.quote(language));
  }

  private static String range(Range range) {
    if (range.min() == range.max()) {
      return "exactly " + range.min();
    } else if (range.max() == Integer.MAX_VALUE) {
      return "at least " + range.min();
    } else if (range.min() == Integer.MIN_VALUE) {
      return "at most " + range.max();
    }
    return "from " + range.min() + " to " + range.max();
  }

  private static String keywords(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}

package dev.xmlpath.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A Markdown table that also reads well as plain text. Columns of numbers align to the right. */
final class Table {
  /** The cell of something that was not measured. */
  static final String NONE = "-";

  private static final Pattern NUMBER = Pattern.compile("-|[-+]?[0-9][0-9,.]*( ?[^ ]{1,2})?");

  private final List<List<String>> rows = new ArrayList<>();

  Table(String... headings) {
    this(List.of(headings));
  }

  Table(List<String> headings) {
    rows.add(List.copyOf(headings));
  }

  /** Adds a row. Integers get thousands separators, and doubles three significant digits. */
  void row(Object... cells) {
    if (cells.length != rows.get(0).size()) {
      throw new IllegalArgumentException(Arrays.toString(cells) + " under " + rows.get(0));
    }
    rows.add(Arrays.stream(cells).map(Table::cell).toList());
  }

  /** Adds a row whose cells were gathered in a list. */
  void rowOf(List<?> cells) {
    row(cells.toArray());
  }

  private static String cell(Object value) {
    if (value instanceof Integer || value instanceof Long) {
      return String.format(Locale.ROOT, "%,d", ((Number) value).longValue());
    }
    return value instanceof Double real ? number(real) : value.toString().replace("|", "\\|");
  }

  /** Spells a number with three significant digits; NaN stands for {@link #NONE}. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    int decimals = value == 0 ? 0 : Math.max(0, rounded.scale() + 3 - rounded.precision());
    return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }

  static String ratio(double value) {
    return Double.isFinite(value) ? number(value) + "×" : NONE;
  }

  static String code(String text) {
    return "`" + text + "`";
  }

  @Override
  public String toString() {
    StringBuilder[] lines = new StringBuilder[rows.size() + 1];
    Arrays.setAll(lines, i -> new StringBuilder("|"));
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      List<String> cells = rows.stream().map(row -> row.get(column)).toList();
      int width = Math.max(3, cells.stream().mapToInt(String::length).max().orElseThrow());
      boolean right = cells.stream().skip(1).allMatch(NUMBER.asMatchPredicate());
      for (int row = 0; row < cells.size(); row++) {
        String format = (right ? " %" : " %-") + width + "s |";
        lines[row == 0 ? 0 : row + 1].append(String.format(Locale.ROOT, format, cells.get(row)));
      }
      lines[1].append(' ').append("-".repeat(width - 1)).append(right ? ": |" : "- |");
    }
    return String.join("\n", lines) + "\n";
  }
}

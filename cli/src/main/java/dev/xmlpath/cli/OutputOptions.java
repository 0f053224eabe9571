package dev.xmlpath.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;

/** {@code --format} and {@code --fields}, for every command that lists things. */
final class OutputOptions {
  enum Format {
    TEXT,
    XML,
    JSONL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default) or jsonl; for a query's hits also xml.")
  Format format = Format.TEXT;

  @Option(
      names = "--fields",
      split = ",",
      paramLabel = "KEY",
      description = "The keys to print, in this order.")
  List<String> fields = new ArrayList<>();

  boolean isJson() {
    return format == Format.JSONL;
  }

  /** Rows with these keys, or with those of them that {@code --fields} names. */
  Rows rows(Console console, String... keys) {
    return rows(console, List.of(keys), List.of(keys));
  }

  /** Rows with the usual keys, or with those of the known ones that {@code --fields} names. */
  Rows rows(Console console, List<String> usual, List<String> known) {
    if (format == Format.XML) {
      throw new IllegalArgumentException("--format xml is for a query's hits; use text or jsonl");
    }
    for (String field : fields) {
      if (!known.contains(field)) {
        throw new IllegalArgumentException(
            "there is no field '" + field + "'; choose from " + String.join(", ", known));
      }
    }
    return new Rows(
        console, isJson(), fields.isEmpty() ? usual : fields.stream().distinct().toList());
  }

  /** Rows that {@code --fields} does not shape, such as errors among hits. */
  Rows fixedRows(Console console, String... keys) {
    return new Rows(console, isJson(), List.of(keys));
  }
}

package dev.xmlpath.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints rows, one a line: as JSON objects, or as values between tabs. */
final class Rows {
  /** One row, asked only for the keys that are printed. */
  @FunctionalInterface
  interface Row {
    /**
     * Returns a string, number, boolean, collection, map or {@link Shown}; null leaves the key out.
     * Anything else is printed as its string.
     */
    @Nullable Object get(String key) throws IOException;
  }

  /** Text that is ready for a terminal, colours included, and is printed as it is. */
  record Shown(String text) {}

  private final Console console;
  private final boolean json;
  private final List<String> keys;

  Rows(Console console, boolean json, List<String> keys) {
    this.console = console;
    this.json = json;
    this.keys = keys;
  }

  void write(Row row) throws IOException {
    // All values first: one that fails must not leave half a line.
    @Nullable Object[] values = new Object[keys.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.get(keys.get(i));
    }
    Writer out = console.out();
    out.write(json ? "{" : "");
    String separator = "";
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value == null) {
        continue;
      }
      out.write(separator);
      if (json) {
        Json.writeMember(keys.get(i), value, out);
      } else {
        out.write(text(keys.get(i), value));
      }
      separator = json ? "," : "\t";
    }
    out.write(json ? "}" : "");
    console.endLine();
  }

  private String text(String key, Object value) {
    if (value instanceof Shown shown) {
      return shown.text();
    }
    String line = plain(value);
    return switch (key) {
      // Two spaces in a row are part of a name.
      case "doc" ->
          console.paint(
              Terminal.Style.NAME, Terminal.neutralise(line).replace('\n', ' ').replace('\t', ' '));
      case "path" -> console.paint(Terminal.Style.PLACE, Terminal.oneLine(line));
      default -> Terminal.oneLine(line).trim();
    };
  }

  private static String plain(@Nullable Object value) {
    if (value instanceof Double number) {
      return Json.number(number);
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(Rows::plain).collect(Collectors.joining(", "));
    } else if (value instanceof Map<?, ?> map) {
      return plain(map.entrySet());
    }
    return String.valueOf(value);
  }
}

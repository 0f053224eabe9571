package dev.xmlpath.cli;

import dev.xmlpath.internal.json.JsonOutput;
import dev.xmlpath.internal.number.XPathNumbers;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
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
  private @Nullable JsonOutput jsonOutput;

  Rows(Console console, boolean json, List<String> keys) {
    this.console = console;
    this.json = json;
    this.keys = keys;
  }

  void write(Row row) throws IOException {
    // All values first: one that fails must not leave half a line.
    Map<String, Object> values = new LinkedHashMap<>();
    for (String key : keys) {
      Object value = row.get(key);
      if (value != null) {
        values.put(key, json && value instanceof Shown shown ? shown.text() : value);
      }
    }
    if (json) {
      if (jsonOutput == null) {
        jsonOutput = new JsonOutput(console.out());
      }
      jsonOutput.write(values);
    } else {
      String separator = "";
      for (Map.Entry<String, Object> value : values.entrySet()) {
        console.out().append(separator).append(text(value.getKey(), value.getValue()));
        separator = "\t";
      }
    }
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
      case "path" ->
          console.paint(Terminal.Style.PLACE, Terminal.oneLine(console.withPrefixes(line)));
      default -> Terminal.oneLine(line).trim();
    };
  }

  private static String plain(@Nullable Object value) {
    if (value instanceof Double number) {
      return XPathNumbers.format(number);
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(Rows::plain).collect(Collectors.joining(", "));
    } else if (value instanceof Map<?, ?> map) {
      return plain(map.entrySet());
    }
    return String.valueOf(value);
  }
}

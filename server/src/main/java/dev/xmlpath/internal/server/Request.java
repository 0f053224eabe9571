package dev.xmlpath.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One call of the API: its parameters, the commit that it sees, and its clock. */
final class Request {
  private final Map<String, List<String>> parameters = new HashMap<>();
  private final XmlSnapshot snapshot;
  private final XPathContext context;
  private final Duration timeout;
  private final Outline.Cache outlines;
  private final long start = System.nanoTime();

  Request(
      String query,
      XmlSnapshot snapshot,
      XPathContext context,
      Duration timeout,
      Outline.Cache outlines) {
    this.snapshot = snapshot;
    this.context = context;
    this.timeout = timeout;
    this.outlines = outlines;
    snapshot.setTimeout(timeout);
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2 && !parts[1].isEmpty()) {
        parameters
            .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
            .add(URLDecoder.decode(parts[1], UTF_8));
      }
    }
  }

  /** A parameter's values. An empty one counts as none. */
  List<String> all(String name) {
    return parameters.getOrDefault(name, List.of());
  }

  String text(String name, String otherwise) {
    return all(name).isEmpty() ? otherwise : all(name).get(0);
  }

  String required(String name) {
    if (all(name).isEmpty()) {
      throw new IllegalArgumentException("the parameter '" + name + "' is missing");
    }
    return all(name).get(0);
  }

  /** The first choice is the default. */
  String choice(String name, String... choices) {
    String value = text(name, choices[0]);
    if (!List.of(choices).contains(value)) {
      throw new IllegalArgumentException(
          "'" + name + "' must be one of " + String.join(", ", choices));
    }
    return value;
  }

  int number(String name, int otherwise, int most) {
    String value = text(name, Integer.toString(otherwise));
    if (!value.matches("[0-9]{1,10}") || Long.parseLong(value) > most) {
      throw new IllegalArgumentException("'" + name + "' must be a number from 0 to " + most);
    }
    return Integer.parseInt(value);
  }

  /** The keys that {@code fields} picks from the known ones, or else the usual ones. */
  List<String> fields(List<String> usual, List<String> known) {
    List<String> chosen = List.of(text("fields", String.join(",", usual)).split(",", -1));
    for (String field : chosen) {
      if (!known.contains(field)) {
        throw new IllegalArgumentException(
            "there is no field '" + field + "'; choose from " + String.join(", ", known));
      }
    }
    return chosen.stream().distinct().toList();
  }

  XmlSnapshot snapshot() {
    return snapshot;
  }

  XmlSearcher searcher() {
    return snapshot.searcher();
  }

  XPathContext context() {
    return context;
  }

  XmlPathQuery parse(String xpath) throws IOException {
    return snapshot.parse(xpath, context);
  }

  Outline outline() throws IOException {
    return outlines.of(this);
  }

  /** The engine looks at the clock itself. Whatever else may take long calls this. */
  Duration timeLeft() {
    Duration left = timeout.minusNanos(System.nanoTime() - start);
    if (left.isNegative()) {
      throw new XPathTimeoutException();
    }
    return left;
  }

  /** The milliseconds since the call began, to a tenth. */
  double millis() {
    return Math.round((System.nanoTime() - start) / 1e5) / 10.0;
  }

  /** Spells any text as a string of XPath. */
  static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** Returns keys and values, given in turn, as a map in that order which may be changed. */
  static Map<String, Object> row(Object... members) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < members.length; i += 2) {
      row.put((String) members[i], members[i + 1]);
    }
    return row;
  }
}

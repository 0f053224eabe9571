package dev.xmlpath.internal.host;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads values of parsed JSON, as leniently as the servers do. Each refusal names the key. */
final class Values {
  private Values() {}

  static String string(String key, @Nullable Object value) {
    if (value == null || value instanceof Map || value instanceof List) {
      throw wrong(key, "a string");
    }
    return value.toString();
  }

  static int integer(String key, @Nullable Object value) {
    try {
      return (int) Double.parseDouble(String.valueOf(value));
    } catch (NumberFormatException e) {
      throw wrong(key, "a number");
    }
  }

  static boolean truth(String key, @Nullable Object value) {
    return switch (String.valueOf(value)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw wrong(key, "true or false");
    };
  }

  /** An array of strings, or one alone. */
  static List<String> strings(String key, @Nullable Object value) {
    return value instanceof List<?> items
        ? items.stream().map(item -> string(key, item)).toList()
        : List.of(string(key, value));
  }

  /** An array of strings, or one that commas divide. */
  static List<String> names(String key, Object value) {
    return value instanceof String text
        ? text.isEmpty() ? List.of() : List.of(text.split(",", -1))
        : strings(key, value);
  }

  /** Sorted, since the bytes of a request are the key of the request cache. */
  static Map<String, @Nullable Object> map(String key, @Nullable Object value) {
    if (!(value instanceof Map<?, ?> given)) {
      throw wrong(key, "an object");
    }
    Map<String, @Nullable Object> map = new TreeMap<>();
    given.forEach((name, member) -> map.put(String.valueOf(name), member));
    return map;
  }

  static Map<String, String> stringMap(String key, @Nullable Object value) {
    Map<String, String> strings = new TreeMap<>();
    map(key, value).forEach((name, member) -> strings.put(name, string(key + "." + name, member)));
    return strings;
  }

  /** Refuses the members that are left when all known ones have been removed. */
  static void requireEmpty(String key, Map<String, ?> rest) {
    if (!rest.isEmpty()) {
      throw new IllegalArgumentException("[" + key + "] unknown field " + rest.keySet());
    }
  }

  private static IllegalArgumentException wrong(String key, String expected) {
    return new IllegalArgumentException("[" + key + "] must be " + expected);
  }
}

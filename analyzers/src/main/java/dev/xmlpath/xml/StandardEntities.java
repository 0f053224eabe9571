package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The named characters of HTML and the ISO sets, which stand in for undeclared entities. */
final class StandardEntities {
  private static final Map<String, String> REFERENCES = load();

  private StandardEntities() {}

  /** Returns the entity's text as character references, or null for an unknown name. */
  static @Nullable String replacement(String name) {
    return REFERENCES.get(name);
  }

  /** The text of a known entity, for a message. */
  static String characters(String name) {
    StringBuilder text = new StringBuilder();
    for (String code : REFERENCES.getOrDefault(name, "").split("[&#x;]+", -1)) {
      if (!code.isEmpty()) {
        text.appendCodePoint(Math.max(' ', Integer.parseInt(code, 16)));
      }
    }
    return text.toString();
  }

  private static Map<String, String> load() {
    Map<String, String> references = new HashMap<>();
    try (InputStream in = StandardEntities.class.getResourceAsStream("standard-entities.txt")) {
      String table = new String(Objects.requireNonNull(in).readAllBytes(), US_ASCII);
      for (String line : table.lines().filter(row -> !row.startsWith("#")).toList()) {
        String[] words = line.split(" ", -1);
        String text = "&#x" + words[0].replace("+", ";&#x") + ";";
        for (int i = 1; i < words.length; i++) {
          references.put(words[i], text);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return references;
  }
}

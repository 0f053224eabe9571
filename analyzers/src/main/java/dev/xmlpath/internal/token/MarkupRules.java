package dev.xmlpath.internal.token;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The inline and aside elements of a well-known vocabulary, from a rule file. A marker holds the
 * rules themselves, so a file can be improved without harm to the indexes that were made with it.
 *
 * @param name empty for none
 */
public record MarkupRules(String name, Set<String> inline, Set<String> aside) {

  public static final MarkupRules NONE = new MarkupRules("", Set.of(), Set.of());

  public static final List<String> NAMES = List.of("tei", "jats", "docbook", "dita", "html");

  public MarkupRules {
    inline = Set.copyOf(inline);
    aside = Set.copyOf(aside);
  }

  /**
   * Reads a rule file. Each line is a comment, or roles, a colon and rules.
   *
   * @throws IllegalArgumentException if there is none of this name
   */
  public static MarkupRules named(String name) {
    if (name.isEmpty()) {
      return NONE;
    } else if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "unknown markup '" + name + "'; there are rules for " + String.join(", ", NAMES));
    }
    Set<String> inline = new HashSet<>();
    Set<String> aside = new HashSet<>();
    for (String line : read(name).lines().toList()) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] parts = line.split(":", 2);
        List<String> rules = List.of(parts[1].strip().split(" +", -1));
        inline.addAll(parts[0].contains("inline") ? rules : List.of());
        aside.addAll(parts[0].contains("aside") ? rules : List.of());
      }
    }
    return new MarkupRules(name, inline, aside);
  }

  private static String read(String name) {
    try (InputStream in = MarkupRules.class.getResourceAsStream(name + ".rules")) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package dev.xmlpath.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** A language that we parse. Its examples stand one a line in a resource of its name. */
enum Language {
  XPATH,
  FULL_TEXT,
  REGEX,
  EDIT;

  List<String> examples() throws IOException {
    String name = name().toLowerCase(Locale.ROOT).replace('_', '-') + ".txt";
    try (InputStream in = Language.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}

package dev.xmlpath.xquery;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the module's packages in the order that docs/architecture.md gives. */
class LayersTest {
  private static final List<String> FROM_THE_TOP =
      List.of("xquery", "internal.saxon", "internal.pushdown", "internal.xdm");

  @Test
  void dependenciesRunDownward() throws IOException {
    for (int layer = 1; layer < FROM_THE_TOP.size(); layer++) {
      Path folder = Path.of("src/main/java/dev/xmlpath", FROM_THE_TOP.get(layer).split("\\.", -1));
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          String source = Files.readString(file);
          for (String above : FROM_THE_TOP.subList(0, layer)) {
            assertFalse(source.contains("dev.xmlpath." + above + "."), file + " uses " + above);
          }
        }
      }
    }
  }
}

package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExistingIndexTest {
  @Test
  void xpathCombinesWithOtherFields() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ExistingIndex.run(new PrintStream(out, true, UTF_8));
    assertEquals(
        List.of("Pilots Act", "/act[1]/section[1]/title[1] <title>Fees</title>"),
        out.toString(UTF_8).lines().toList());
  }
}

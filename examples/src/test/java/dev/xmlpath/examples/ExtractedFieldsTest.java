package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExtractedFieldsTest {
  @Test
  void sortsAndFiltersByValuesFromTheXml() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ExtractedFields.run(new PrintStream(out, true, UTF_8));
    assertEquals(
        List.of("2001 Bo Ann <b>Moon</b> maps", "987 Ann Tides &amp; the <b>moon</b>"),
        out.toString(UTF_8).lines().toList());
  }
}

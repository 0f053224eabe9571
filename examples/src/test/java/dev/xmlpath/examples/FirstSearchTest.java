package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class FirstSearchTest {
  @Test
  void findsNodesByValueAndByPhrase() throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    FirstSearch.run(new PrintStream(printed, true, UTF_8));
    assertEquals(
        List.of(
            "flatbread /recipe[1]/title[1] Pan Flatbread",
            "<step>Melt the <b>butter</b> and soften the potatoes.</step>",
            "3 steps"),
        printed.toString(UTF_8).lines().toList());
  }
}

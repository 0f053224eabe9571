package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class JoinsByHandTest {
  @Test
  void joinsCompose() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    JoinsByHand.run(new PrintStream(out, true, UTF_8));
    assertEquals(
        List.of("2 illustrated chapters", "finished: Tides"), out.toString(UTF_8).lines().toList());
  }
}

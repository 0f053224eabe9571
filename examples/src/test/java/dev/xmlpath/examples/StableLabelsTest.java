package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class StableLabelsTest {
  @Test
  void theBookmarkFollowsItsNode() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StableLabels.run(new PrintStream(out, true, UTF_8));
    assertEquals(
        List.of(
            "1.11 is /recipe[1]/step[2], Dewey 1.2: Pour",
            "1.11 is /recipe[1]/step[3], Dewey 1.3: Pour",
            "1.11 is /recipe[1]/step[4], Dewey 1.4: Pour slowly",
            "tea: the document would have a second root element",
            "1.11 is /recipe[1]/step[4], Dewey 1.4: Pour slowly"),
        out.toString(UTF_8).lines().toList());
  }
}

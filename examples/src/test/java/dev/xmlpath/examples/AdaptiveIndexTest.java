package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class AdaptiveIndexTest {
  @Test
  void theIndexFollowsItsQueries() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    AdaptiveIndex.run(new PrintStream(out, true, UTF_8));
    assertEquals(
        List.of(
            "{order/line=0.75, line/price=0.5, order/line/price=0.5, order/buyer=0.25}",
            "KEEP order/line",
            "KEEP line/price",
            "ADD order/line/price",
            "DROP order/buyer",
            "DROP line/note",
            "DROP shop/order",
            "1 note"),
        out.toString(UTF_8).lines().toList());
  }
}

package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

class ServeCommandTest {
  private static final String FILES = "../examples/tei";

  @Test
  void printsItsAddressAndGivesTheRowsOfQuery() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console = new Console(out, out, false, false);
    Thread serving = new Thread(() -> Main.run(console, "serve", FILES, "--port", "0"));
    serving.start();
    try {
      while (serving.isAlive() && out.size() == 0) {
        Thread.sleep(10);
      }
      String address = out.toString(UTF_8);
      assertTrue(address.matches("http://127\\.0\\.0\\.1:\\d+/\n"), address);
      URI page = URI.create(address.strip());
      List<String> rows = Cli.run("query", FILES, "//*:p", "--format", "jsonl").lines();
      try (InputStream in = page.resolve("api/download?q=//*:p").toURL().openStream()) {
        assertEquals(rows, new String(in.readAllBytes(), UTF_8).lines().toList());
      }
      Cli.run("serve", FILES, "--port", page.getPort()).assertFails(1, "cannot listen");
    } finally {
      serving.interrupt();
      serving.join();
    }
  }
}

package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a run of the command gave. */
record Cli(int status, String out, String err) {
  /** Runs the command in this JVM, as in a pipe. Arguments are given by their strings. */
  static Cli run(Object... args) {
    return run(false, args);
  }

  static Cli onTerminal(Object... args) {
    return run(true, args);
  }

  private static Cli run(boolean terminal, Object[] args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(new Console(out, err, terminal, terminal), strings(args));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Prepares the command in a JVM of its own. */
  static ProcessBuilder process(String heap, Object... args) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-Xmx" + heap, "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(strings(args)));
    return new ProcessBuilder(command);
  }

  static String[] strings(Object... args) {
    return Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
  }

  /** The lines of output of a run that must have succeeded. */
  List<String> lines() {
    assertEquals(0, status, err);
    return out.lines().toList();
  }

  void assertFails(int expectedStatus, String... words) {
    assertEquals(expectedStatus, status, err);
    for (String word : words) {
      assertTrue(err.contains(word), err);
    }
    assertFalse(err.contains("\tat ") || err.contains("unexpected failure"), err);
  }
}

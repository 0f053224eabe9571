package dev.xmlpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExploringTest {
  @Test
  void describesTheCollection() throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Exploring.run(new PrintStream(printed, true, UTF_8));
    assertEquals(
        List.of(
            "2 like monday",
            "1 like order",
            "/log: 2 in 2",
            "/log/entry: 3 in 2",
            "/log/entry/@by: 3 in 2",
            "/log/title: 1 in 1",
            "monday /log/entry 2",
            "tuesday /log/entry 1",
            "tuesday /log/title 1",
            "mate 2",
            "cook 1"),
        printed.toString(UTF_8).lines().toList());
  }
}

package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: heaps, kills, pipes and locales. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  @TempDir Path folder;

  private Cli finish(ProcessBuilder builder) throws IOException, InterruptedException {
    Path err = folder.resolve("err");
    Process process = builder.redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, Files.readString(err));
  }

  private Path write(String name, int count, IntFunction<String> part) throws IOException {
    Path file = folder.resolve(name);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("<r>");
      for (int i = 0; i < count; i++) {
        out.write(part.apply(i));
      }
      out.write("</r>");
    }
    return file;
  }

  @Test
  void whatTheHeapCannotHoldIsRefusedAndTheRestIndexed() throws Exception {
    write("large.xml", 9_000, i -> "x".repeat(1000));
    write("dense.xml", 1_000_000, i -> "<a/>");
    write("distinct.xml", 400_000, i -> "<a>" + i + "</a>");
    write("small.xml", 1, i -> "<small/>");
    Path index = folder.resolve("index");
    Cli ran = finish(Cli.process("48m", "index", index, folder));
    ran.assertFails(1, "large.xml:1:1: ", "dense.xml", "distinct.xml", "--split", "-Xmx");
    assertEquals(List.of("1"), Cli.run("query", index, "//small", "--count").lines());
  }

  @Test
  void splittingNeedsLessHeapThanTheFile() throws Exception {
    Path file =
        write("a.xml", 6_000, i -> "<a n='" + i + "'><!--" + "x".repeat(10_000) + "--></a>");
    Path index = folder.resolve("index");
    finish(Cli.process("48m", "index", index, file, "--split", "/r/a", "--threads", 2)).lines();
    assertEquals(
        List.of(file + "#6000"),
        Cli.run("query", index, "//a[@n = 5999]", "--fields", "doc").lines());
  }

  @Test
  void aKillLeavesTheLastCommit() throws Exception {
    Path index = folder.resolve("index");
    Cli.run("index", index, write("a.xml", 3, i -> "<a/>")).lines();
    Process process = Cli.process("48m", "index", index, "/dev/stdin", "--split", "/r/a").start();
    try (OutputStream in = process.getOutputStream()) {
      in.write("<r>".getBytes(UTF_8));
      for (int i = 0; !Files.exists(index.resolve("_1.si")); i++) {
        in.write(("<a>" + i + "</a>").repeat(10).getBytes(UTF_8));
      }
      in.flush();
      process.destroyForcibly().waitFor();
    }
    assertTrue(Cli.run("check", index).lines().get(0).contains("sound: 1 document"));
    Cli.run("index", index, write("b.xml", 1, i -> "<a/>")).lines();
    assertEquals(List.of("4"), Cli.run("query", index, "//a", "--count").lines());
  }

  @Test
  void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() throws Exception {
    Path index = folder.resolve("index");
    Cli.run("index", index, write("a.xml", 20_000, i -> "<a/>")).lines();
    Process process = Cli.process("64m", "query", index, "//a").start();
    assertEquals('/', process.getInputStream().read());
    process.getInputStream().close();
    assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(0, process.waitFor());
    finish(Cli.process("64m", "query", index, "//a").redirectOutput(Path.of("/dev/full").toFile()))
        .assertFails(1, "cannot write the output");
  }

  @Test
  void namesInOtherScriptsSurviveAnAsciiLocale() throws Exception {
    Files.writeString(
        Path.of(URI.create(folder.toUri() + "%ED%95%9C%20a.xml")),
        "<!DOCTYPE a SYSTEM 'é.dtd'><a>&e;</a>");
    Files.writeString(Path.of(URI.create(folder.toUri() + "%C3%A9.dtd")), "<!ENTITY e '글'>");
    ProcessBuilder builder = Cli.process("64m", "query", folder, "/a");
    builder.environment().put("LC_ALL", "C");
    assertEquals(List.of(folder + "/한 a.xml\t/a[1]\t글"), finish(builder).lines());
  }
}

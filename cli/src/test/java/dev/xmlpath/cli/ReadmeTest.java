package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the README's commands through a shell, in order, in a folder with a copy of the samples. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ReadmeTest {
  private static final String LAUNCHER = "./xmlpath ";

  /** What each command must print, among other things. */
  private static final List<String> EXPECTED =
      List.of(
          "I have the lamp",
          "3 files",
          "the [old] [lamp]",
          "joins:",
          "1 document",
          "/play/act/scene/direction");

  @TempDir Path folder;

  @Test
  void everyCommandWorks() throws IOException, InterruptedException {
    Path root = Path.of(Files.exists(Path.of("README.md")) ? "." : "..");
    Files.createDirectory(folder.resolve("samples"));
    try (Stream<Path> samples = Files.list(root.resolve("samples"))) {
      for (Path sample : samples.toList()) {
        Files.copy(sample, folder.resolve("samples").resolve(sample.getFileName()));
      }
    }
    List<String> commands =
        Files.readAllLines(root.resolve("README.md")).stream()
            .filter(line -> line.startsWith(LAUNCHER))
            .toList();
    assertEquals(EXPECTED.size(), commands.size());
    for (int i = 0; i < commands.size(); i++) {
      // The launcher would start a build, so the shell is given this build's classes instead.
      List<String> shell =
          new ArrayList<>(
              List.of("sh", "-c", "\"$@\" " + commands.get(i).substring(LAUNCHER.length()), "sh"));
      shell.addAll(Cli.process("256m").command());
      Process process =
          new ProcessBuilder(shell).directory(folder.toFile()).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertEquals(0, process.waitFor(), commands.get(i) + "\n" + output);
      assertTrue(output.contains(EXPECTED.get(i)), commands.get(i) + "\n" + output);
    }
  }
}

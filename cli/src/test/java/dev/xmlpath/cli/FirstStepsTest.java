package dev.xmlpath.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The walk-through's commands print what its page shows. */
class FirstStepsTest {
  private static final Pattern BLOCK =
      Pattern.compile("```console\n\\$ \\./xmlpath ([^\n]*)\n([^`]*)```");
  private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  @TempDir Path folder;

  @Test
  void everyCommandPrintsWhatIsShown() throws IOException {
    Path root = Path.of(Files.exists(Path.of("README.md")) ? "." : "..");
    Matcher block = BLOCK.matcher(Files.readString(root.resolve("docs/first-steps.md")));
    int commands = 0;
    for (; block.find(); commands++) {
      List<String> args =
          ARGUMENT
              .matcher(block.group(1))
              .results()
              .map(
                  found -> found.group(found.group(1) != null ? 1 : found.group(2) != null ? 2 : 3))
              .map(arg -> arg.startsWith("target/") ? folder.resolve(arg).toString() : arg)
              .map(arg -> arg.matches("(examples|samples)/.*") ? root.resolve(arg).toString() : arg)
              .toList();
      Cli run = Cli.run(args.toArray());
      assertEquals(0, run.status(), run.err());
      if (!block.group(2).isEmpty()) {
        assertEquals(block.group(2).lines().toList(), (run.out() + run.err()).lines().toList());
      }
    }
    assertTrue(commands > 4, "the page has " + commands + " commands");
  }
}

package dev.xmlpath.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One command of {@code xmlpath}. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Print this help.")
  boolean help;

  /** Does the work. {@link Failures} says which exception gives which exit status. */
  abstract void run(Console console) throws IOException;
}

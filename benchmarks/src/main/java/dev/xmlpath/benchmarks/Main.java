package dev.xmlpath.benchmarks;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Measures lucene-xmlpath and prints Markdown tables.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      CompareBenchmark.class,
      BuildBenchmark.class,
      ColdBenchmark.class,
      FirstQuery.class,
      GrowthBenchmark.class,
      DocumentsBenchmark.class,
      FlatBenchmark.class,
      XQueryBenchmark.class,
      ServerBenchmark.class,
      PageBenchmark.class,
      KernelsBenchmark.class,
      AdaptationBenchmark.class,
      CubeBenchmark.class,
      EditBenchmark.class,
      SyncBenchmark.class,
      LabelsBenchmark.class,
      RelevanceBenchmark.class,
      RollUpBenchmark.class,
      HelpCommand.class,
    })
public final class Main {
  private Main() {}

  /** Runs one subcommand. */
  public static void main(String[] args) {
    // Tables are Markdown in UTF-8, whatever the locale.
    System.setOut(new PrintStream(System.out, true, StandardCharsets.UTF_8));
    System.exit(
        new CommandLine(new Main())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false) // A query may start with @.
            .execute(args));
  }
}

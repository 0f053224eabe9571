package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.kernels.Kernels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Indexes a document and hands it to the JMH {@link Kernels}. */
@Command(name = "kernels", description = "Times the inner loops with JMH, on an XMark document.")
final class KernelsBenchmark implements Callable<Integer> {
  @Mixin private final WorkFolder work = new WorkFolder();
  @Mixin private final Lineup lineup = new Lineup(Contender.XMLPATH);

  @Parameters(index = "0", paramLabel = "XMARK", description = "An XMark file.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "JMH",
      description = "After --, arguments for JMH, such as: join -prof gc")
  private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    if (lineup.contenders().stream().anyMatch(Contender::isPeer)) {
      throw new IllegalArgumentException("only xmlpath and stock have these kernels");
    }
    CommandLineOptions given = new CommandLineOptions(arguments.toArray(String[]::new));
    try (work) {
      String[] indexes =
          lineup.store(new Corpus(List.of(file), null), work).values().stream()
              .map(Path::toString)
              .toArray(String[]::new);
      new Runner(
              new OptionsBuilder()
                  .parent(given)
                  .param("index", indexes)
                  .shouldFailOnError(true)
                  .build())
          .run();
    }
    return 0;
  }
}

package dev.xmlpath.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The time and the disk space that indexing takes. */
@Command(
    name = "build",
    description = {
      "Times indexing and measures the disk used, beside BaseX.",
      "Files are indexed whole on one thread and, given --split, also as records on --threads."
    })
final class BuildBenchmark implements Callable<Integer> {
  private record Build(Contender contender, Corpus corpus, int threads) {}

  private record Cost(double seconds, double megabytes) {}

  @Mixin private final Corpus corpus = new Corpus();
  @Mixin private final WorkFolder work = new WorkFolder();
  @Mixin private final Lineup lineup = new Lineup(Contender.XMLPATH, Contender.BASEX);

  @Option(names = "--threads", paramLabel = "N", description = "Our threads for records.")
  private int threads = 2;

  @Option(names = "--repeats", paramLabel = "N", description = "Builds to take the median of.")
  private int repeats = 1;

  @Override
  public Integer call() throws Exception {
    if (lineup.contenders().contains(Contender.SAXON)) {
      throw new IllegalArgumentException("Saxon builds no index; 'cold' times its parsing");
    }
    Table table =
        new Table("engine", "documents", "threads", "seconds", "÷ BaseX", "MB", "÷ BaseX");
    try (work) {
      Cost peer = new Cost(Double.NaN, Double.NaN);
      for (Build build : builds()) {
        Cost cost = measure(build);
        if (build.contender().isPeer()) {
          peer = cost;
        }
        table.row(
            build.contender().title(),
            build.corpus().isSplit() ? "records" : "whole files",
            build.threads(),
            cost.seconds(),
            cost.seconds() / peer.seconds(),
            cost.megabytes(),
            cost.megabytes() / peer.megabytes());
      }
    }
    System.out.print(corpus.whole() + ": indexing. " + Machine.describe() + "\n\n" + table);
    return 0;
  }

  /** BaseX comes first, as the measure of the others. It builds a database on one thread. */
  private List<Build> builds() {
    List<Build> builds = new ArrayList<>();
    for (Contender contender : lineup.contenders()) {
      builds.add(contender.isPeer() ? 0 : builds.size(), new Build(contender, corpus.whole(), 1));
      if (corpus.isSplit() && !contender.isPeer()) {
        builds.add(new Build(contender, corpus, threads));
      }
    }
    return builds;
  }

  private Cost measure(Build build) throws Exception {
    double[] seconds = new double[Math.max(1, repeats)];
    long bytes = 0;
    for (int i = 0; i < seconds.length; i++) {
      Path folder = work.fresh("timed-build");
      Path plainFiles = build.contender().isPeer() ? build.corpus().plainFiles(work) : null;
      System.gc();
      long start = System.nanoTime();
      if (plainFiles != null) {
        BaseXEngine.build(plainFiles, folder);
      } else {
        XmlPathEngine.build(build.corpus(), folder, build.contender().storage(), build.threads());
      }
      seconds[i] = (System.nanoTime() - start) / 1e9;
      bytes = WorkFolder.bytes(folder);
    }
    return new Cost(Stopwatch.median(seconds), bytes / 1e6);
  }
}

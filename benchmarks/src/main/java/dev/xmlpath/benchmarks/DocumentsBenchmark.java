package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import dev.xmlpath.benchmarks.Stopwatch.Timing;
import dev.xmlpath.benchmarks.Workload.Query;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ToDoubleFunction;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How queries behave as citizens of a Lucene index with many documents. */
@Command(
    name = "documents",
    description = "On many documents: filters, segments in parallel, and bytes allocated.")
final class DocumentsBenchmark implements Callable<Integer> {
  private static final int ROUNDS = 5;

  /** A query's figures: milliseconds alone, under each filter and on the executor; and bytes. */
  private record Figures(
      Query query,
      double millis,
      List<Double> filtered,
      double parallelSpeedup,
      long bytes,
      double bytesPerDocument) {}

  @Mixin private final Corpus corpus = new Corpus();
  @Mixin private final WorkloadOptions workload = new WorkloadOptions();
  @Mixin private final Stopwatch stopwatch = new Stopwatch(200);
  @Mixin private final WorkFolder work = new WorkFolder();

  @Option(names = "--segments", paramLabel = "N", description = "Segments of equal size.")
  private int segments = 8;

  @Option(names = "--copies", paramLabel = "N", description = "How often each is indexed.")
  private int copies = 1;

  @Option(names = "--threads", paramLabel = "N", description = "The executor's threads.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--rebuild", description = "Builds the index anew although --work has it.")
  private boolean rebuild;

  @Override
  public Integer call() throws Exception {
    List<Query> queries = workload.queries();
    ExecutorService executor = Executors.newFixedThreadPool(threads);
    try (work;
        Directory directory = FSDirectory.open(store());
        DirectoryReader reader = DirectoryReader.open(directory)) {
      IndexSearcher serial = new IndexSearcher(reader);
      IndexSearcher parallel = new IndexSearcher(reader, executor);
      serial.setQueryCache(null);
      parallel.setQueryCache(null);
      List<Trial> trials = new ArrayList<>();
      for (Query query : queries) {
        trials.add(new Trial(query, serial, parallel));
      }
      stopwatch.warmUp(trials.stream().flatMap(trial -> trial.tasks().stream()).toList());
      List<Figures> figures = new ArrayList<>();
      for (Trial trial : trials) {
        figures.add(trial.measure());
      }
      System.out.print(corpus + ": " + reader.numDocs() + " documents in ");
      System.out.print(reader.leaves().size() + " segments. " + Machine.describe() + "\n\n");
      System.out.print(table(figures));
    } finally {
      executor.shutdown();
    }
    return 0;
  }

  private Path store() throws IOException {
    String name = corpus.key() + "-" + copies + "-in-" + segments;
    if (rebuild) {
      work.forget(name);
    }
    return work.reuse(name, folder -> SampledIndex.build(corpus, copies, folder, segments));
  }

  private final class Trial {
    private final Query query;
    private final XmlPathQuery parsed;
    private final IndexSearcher lucene;
    private final XmlSearcher serial;
    private final XmlSearcher parallel;

    Trial(Query query, IndexSearcher serial, IndexSearcher parallel) {
      XPathContext context = XPathContext.DEFAULT.withNamespaces(workload.namespaces());
      this.query = query;
      this.parsed = XmlPathQuery.parse(SampledIndex.FIELD, query.xpath(), context);
      this.lucene = serial;
      this.serial = new XmlSearcher(serial);
      this.parallel = new XmlSearcher(parallel);
    }

    List<Task> tasks() {
      return List.of(unfiltered(), filtered(10), filtered(100), () -> parallel.count(parsed));
    }

    private Task unfiltered() {
      return () -> XmlPathEngine.drain(serial.select(parsed));
    }

    private Task filtered(int oneIn) {
      return () -> XmlPathEngine.drain(serial.select(parsed, SampledIndex.oneIn(oneIn)));
    }

    Figures measure() throws Exception {
      long hits = query.hits().orElse(hitsAmong(1));
      List<Task> tasks = new ArrayList<>(List.of(unfiltered()));
      List<Long> counts = new ArrayList<>(List.of(hits));
      for (int oneIn : SampledIndex.SAMPLES) {
        tasks.add(filtered(oneIn));
        counts.add(hitsAmong(oneIn));
      }
      // They take turns, so that a slow spell of the machine hits all.
      double[][] rounds = new double[tasks.size()][ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < tasks.size(); i++) {
          rounds[i][round] = time(tasks.get(i), counts.get(i));
        }
      }
      double millis = Stopwatch.median(rounds[0]);
      List<Double> filtered = Arrays.stream(rounds).skip(1).map(Stopwatch::median).toList();
      double speedup =
          time(() -> serial.count(parsed), hits) / time(() -> parallel.count(parsed), hits);
      // Planning costs the same under both filters, so the difference is the documents'.
      int further = lucene.count(SampledIndex.oneIn(2)) - lucene.count(SampledIndex.oneIn(10));
      double perDocument = (double) (allocated(filtered(2)) - allocated(filtered(10))) / further;
      return new Figures(query, millis, filtered, speedup, allocated(unfiltered()), perDocument);
    }

    /** What a filter must give, found without it: the sample is every n-th document. */
    private long hitsAmong(int oneIn) throws IOException {
      long hits = 0;
      for (NodeCursor nodes = serial.select(parsed); nodes.next(); ) {
        hits += nodes.doc() % oneIn == 0 ? 1 : 0;
      }
      return hits;
    }

    private double time(Task task, long hits) throws Exception {
      Timing timing = stopwatch.warm(task);
      if (timing.result() != hits) {
        throw new IllegalStateException(
            "the counts differ: " + query.xpath() + " has " + timing.result() + ", not " + hits);
      }
      return timing.millis();
    }
  }

  /** The least of a few runs, without what asking the JVM allocates. */
  private static long allocated(Task task) throws Exception {
    return leastAllocated(task) - leastAllocated(() -> 0);
  }

  private static long leastAllocated(Task task) throws Exception {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 5; i++) {
      long before = allocatedSoFar();
      task.run();
      least = Math.min(least, allocatedSoFar() - before);
    }
    return least;
  }

  private static long allocatedSoFar() throws JMException {
    ObjectName threads = new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME);
    return (Long)
        ManagementFactory.getPlatformMBeanServer()
            .getAttribute(threads, "CurrentThreadAllocatedBytes");
  }

  private String table(List<Figures> all) {
    List<String> headings = new ArrayList<>(List.of("#", "class", "ms"));
    SampledIndex.SAMPLES.forEach(oneIn -> headings.add("1 in " + oneIn));
    headings.addAll(List.of(threads + " threads", "bytes a query", "a document", "query"));
    Table table = new Table(headings);
    for (Figures one : all) {
      List<Object> row = row(one.query().number(), one.query().queryClass(), List.of(one));
      row.add(Table.code(one.query().xpath()));
      table.rowOf(row);
    }
    for (String name : all.stream().map(one -> one.query().queryClass()).distinct().toList()) {
      List<Figures> members =
          all.stream().filter(f -> f.query().queryClass().equals(name)).toList();
      List<Object> row = row(Table.NONE, name, members);
      row.add("geometric means; the most bytes");
      table.rowOf(row);
    }
    return "Speed-ups beside a filter that passes 1 document in n, and with an executor.\n\n"
        + table;
  }

  private static List<Object> row(Object number, String queryClass, List<Figures> members) {
    List<Object> row = new ArrayList<>(List.of(number, queryClass, mean(members, Figures::millis)));
    for (int i = 0; i < SampledIndex.SAMPLES.size(); i++) {
      int sample = i;
      row.add(Table.ratio(mean(members, one -> one.millis() / one.filtered().get(sample))));
    }
    row.add(Table.ratio(mean(members, Figures::parallelSpeedup)));
    row.add(members.stream().mapToLong(Figures::bytes).max().orElseThrow());
    row.add(members.stream().mapToDouble(Figures::bytesPerDocument).max().orElseThrow());
    return row;
  }

  private static double mean(List<Figures> members, ToDoubleFunction<Figures> figure) {
    return Stopwatch.geometricMean(members.stream().mapToDouble(figure).toArray());
  }
}

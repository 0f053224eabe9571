package dev.xmlpath.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.IOUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets many small records beside the same records flattened into Lucene's own fields. */
@Command(
    name = "flat",
    description = "The best ten of many records, and their index, beside flattened Lucene.")
final class FlatBenchmark implements Callable<Integer> {
  private static final int ADDED_IN_TURN = 20_000;
  private static final int ADDED_BEFORE_REFRESH = 1000;
  private static final int REFRESHES = 15;

  @Mixin final Corpus corpus = new Corpus();
  @Mixin final WorkFolder work = new WorkFolder();

  @Option(names = "--kind", description = "${COMPLETION-CANDIDATES}.")
  FlatKind kind = FlatKind.SPEECHES;

  @Option(names = "--copies", description = "How often the records are indexed.")
  int copies = 14;

  @Option(names = "--sides", split = ",", description = "Ratios are to the first.")
  List<FlatSide> sides = List.of(FlatSide.FLAT, FlatSide.XMLPATH);

  @Option(names = "--queries", description = "Timed queries of each kind; 0 only builds.")
  int queries = 200;

  @Option(names = "--warm-up", description = "Untimed queries of each kind, with other words.")
  int warmUp = 1000;

  @Option(names = "--only", split = ",", description = "The rows to run, from 1.")
  List<Integer> only = List.of();

  @Option(names = "--rebuild", description = "Builds the indexes even if --work has them.")
  boolean rebuild;

  @Option(names = "--nio", description = "Searches through NIOFSDirectory.")
  boolean nio;

  @Option(names = "--seed", description = "For drawing the words.")
  long seed = 1;

  private final Map<String, List<String>> runningTexts = new HashMap<>();
  private List<FlatRecord> records = List.of();

  @Override
  public Integer call() throws Exception {
    records = FlatRecord.read(corpus, kind.roots);
    System.out.printf(
        Locale.ROOT,
        "%,d records of %s, %d times over. %s%n%n",
        records.size(),
        corpus,
        copies,
        Machine.describe());
    List<Closeable> open = new ArrayList<>();
    try (work) {
      List<Directory> directories = new ArrayList<>();
      for (Path index : build()) {
        directories.add(nio ? new NIOFSDirectory(index) : FSDirectory.open(index));
      }
      open.addAll(directories);
      if (queries > 0) {
        List<IndexSearcher> searchers = new ArrayList<>();
        for (Directory directory : directories) {
          DirectoryReader reader = DirectoryReader.open(directory);
          open.add(0, reader);
          searchers.add(searcher(reader));
        }
        search(searchers, directories);
      }
      IOUtils.close(open);
    }
    return 0;
  }

  private List<Path> build() throws IOException {
    Map<FlatSide, Path> missing = new EnumMap<>(FlatSide.class);
    for (FlatSide side : sides) {
      if (rebuild || !work.has(folderName(side))) {
        work.forget(folderName(side));
        missing.put(side, work.fresh(folderName(side)));
      }
    }
    Map<FlatSide, Double> seconds = fill(missing);
    Table table = new Table("side", "build, s", "ratio", "MB", "ratio");
    List<Path> indexes = new ArrayList<>();
    for (FlatSide side : sides) {
      Path index = work.keep(folderName(side));
      indexes.add(index);
      double time = seconds.getOrDefault(side, Double.NaN);
      double bytes = (double) WorkFolder.bytes(index);
      table.row(
          spell(side),
          time,
          Table.ratio(time / seconds.getOrDefault(sides.get(0), Double.NaN)),
          bytes / 1e6,
          Table.ratio(bytes / (double) WorkFolder.bytes(indexes.get(0))));
    }
    System.out.println(table);
    return indexes;
  }

  private String folderName(FlatSide side) throws IOException {
    return String.join("-", corpus.key(), "" + kind, "" + copies, "" + side);
  }

  /** The sides take turns, so that a slow spell of the machine hits all. Returns their seconds. */
  private Map<FlatSide, Double> fill(Map<FlatSide, Path> folders) throws IOException {
    Map<FlatSide, IndexWriter> writers = new EnumMap<>(FlatSide.class);
    try {
      for (Map.Entry<FlatSide, Path> folder : folders.entrySet()) {
        FlatSide side = folder.getKey();
        writers.put(side, new IndexWriter(FSDirectory.open(folder.getValue()), side.config()));
      }
      return addInTurns(writers);
    } finally {
      for (IndexWriter writer : writers.values()) {
        IOUtils.closeWhileHandlingException(writer::rollback, writer.getDirectory());
      }
    }
  }

  private Map<FlatSide, Double> addInTurns(Map<FlatSide, IndexWriter> writers) throws IOException {
    Map<FlatSide, Double> seconds = new EnumMap<>(FlatSide.class);
    long all = (long) copies * records.size();
    for (long from = 0; from < all; from += ADDED_IN_TURN) {
      long to = Math.min(all, from + ADDED_IN_TURN);
      for (Map.Entry<FlatSide, IndexWriter> side : writers.entrySet()) {
        IndexWriter writer = side.getValue();
        long start = System.nanoTime();
        for (long i = from; i < to; i++) {
          writer.addDocument(side.getKey().document(kind, records.get((int) (i % records.size()))));
        }
        if (to == all) {
          writer.close();
        }
        seconds.merge(side.getKey(), (System.nanoTime() - start) / 1e9, Double::sum);
      }
    }
    return seconds;
  }

  private void search(List<IndexSearcher> searchers, List<Directory> directories)
      throws IOException {
    List<FlatKind.Search> searches =
        only.isEmpty() ? kind.searches : only.stream().map(n -> kind.searches.get(n - 1)).toList();
    Random others = new Random(~seed);
    for (int i = 0; i < warmUp; i++) {
      for (FlatKind.Search search : searches) {
        time(searchers, search, others, 1);
      }
    }
    List<String> headings = new ArrayList<>(List.of("mean ms"));
    for (int i = 0; i < sides.size(); i++) {
      int leaves = searchers.get(i).getIndexReader().leaves().size();
      headings.add(spell(sides.get(i)) + ", " + leaves + " leaves");
      headings.addAll(i == 0 ? List.of() : List.of("ratio", "of medians"));
    }
    Table table = new Table(headings);
    List<double[][]> rows = new ArrayList<>();
    for (FlatKind.Search search : searches) {
      rows.add(time(searchers, search, new Random(seed), queries));
      table.rowOf(row(search.toString(), rows.subList(rows.size() - 1, rows.size())));
    }
    table.rowOf(row("**geometric mean**", rows));
    double[][] refreshed = new double[sides.size()][];
    for (int i = 0; i < sides.size(); i++) {
      refreshed[i] = afterRefresh(sides.get(i), directories.get(i), searches);
    }
    table.rowOf(row("the first query after a refresh", List.<double[][]>of(refreshed)));
    System.out.println(table);
  }

  /** The geometric means, over some rows, of each side's mean and median. */
  private List<Object> row(String title, List<double[][]> rows) {
    List<Object> cells = new ArrayList<>(List.of(title));
    double[] means = new double[sides.size()];
    double[] medians = new double[sides.size()];
    for (int i = 0; i < sides.size(); i++) {
      List<double[]> times = new ArrayList<>();
      for (double[][] row : rows) {
        times.add(row[i]);
      }
      means[i] =
          Stopwatch.geometricMean(
              times.stream()
                  .mapToDouble(all -> Arrays.stream(all).average().orElseThrow())
                  .toArray());
      medians[i] = Stopwatch.geometricMean(times.stream().mapToDouble(Stopwatch::median).toArray());
      cells.add(means[i]);
      if (i > 0) {
        cells.add(Table.ratio(means[i] / means[0]));
        cells.add(Table.ratio(medians[i] / medians[0]));
      }
    }
    return cells;
  }

  /** Runs each query once on each side, the sides taking turns, and returns their milliseconds. */
  private double[][] time(
      List<IndexSearcher> searchers, FlatKind.Search search, Random random, int count)
      throws IOException {
    double[][] millis = new double[sides.size()][count];
    for (int query = 0; query < count; query++) {
      List<String> words = draw(search, random);
      for (int i = 0; i < sides.size(); i++) {
        millis[i][query] = time(sides.get(i), searchers.get(i), search, words);
      }
    }
    return millis;
  }

  private static double time(
      FlatSide side, IndexSearcher searcher, FlatKind.Search search, List<String> words)
      throws IOException {
    long start = System.nanoTime();
    searcher.search(side.query(search, words), 10);
    return (System.nanoTime() - start) / 1e6;
  }

  private double[] afterRefresh(FlatSide side, Directory directory, List<FlatKind.Search> searches)
      throws IOException {
    Random random = new Random(seed + 1);
    double[] millis = new double[REFRESHES];
    try (IndexWriter writer =
        new IndexWriter(
            directory,
            side.config().setCommitOnClose(false).setMergePolicy(NoMergePolicy.INSTANCE))) {
      DirectoryReader reader = DirectoryReader.open(writer);
      // The first search meets every leaf for the first time, which is a start and no refresh.
      for (int i = -searches.size(); i < REFRESHES; i++) {
        for (int added = 0; i >= 0 && added < ADDED_BEFORE_REFRESH; added++) {
          writer.addDocument(side.document(kind, records.get(random.nextInt(records.size()))));
        }
        DirectoryReader newer = DirectoryReader.open(writer);
        reader.close();
        reader = newer;
        FlatKind.Search search = searches.get(Math.floorMod(i, searches.size()));
        millis[Math.max(0, i)] = time(side, searcher(reader), search, draw(search, random));
      }
      reader.close();
    }
    return millis;
  }

  /** Words are as likely to be drawn as they are frequent. Those of a phrase stand together. */
  private List<String> draw(FlatKind.Search search, Random random) throws IOException {
    List<String> text = runningText(search.part());
    int start = random.nextInt(text.size() - search.words());
    List<String> words = new ArrayList<>();
    for (int i = 0; i < search.words(); i++) {
      words.add(
          text.get(
              search.mode() == FlatKind.Mode.PHRASE ? start + i : random.nextInt(text.size())));
    }
    return words;
  }

  private List<String> runningText(String part) throws IOException {
    List<String> words = runningTexts.get(part);
    if (words == null) {
      words = new ArrayList<>();
      Analyzer analyzer = new StandardAnalyzer();
      for (FlatRecord record : records) {
        try (TokenStream stream =
            analyzer.tokenStream(part, record.parts().getOrDefault(part, ""))) {
          CharTermAttribute word = stream.addAttribute(CharTermAttribute.class);
          for (stream.reset(); stream.incrementToken(); ) {
            words.add(word.toString());
          }
          stream.end();
        }
      }
      runningTexts.put(part, words);
    }
    return words;
  }

  private static IndexSearcher searcher(IndexReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  private static String spell(FlatSide side) {
    return side.name().toLowerCase(Locale.ROOT);
  }
}

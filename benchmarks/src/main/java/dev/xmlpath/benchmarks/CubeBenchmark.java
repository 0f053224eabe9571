package dev.xmlpath.benchmarks;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.explore.WordCursor;
import dev.xmlpath.explore.WordSlice;
import dev.xmlpath.explore.XmlExplorer;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The experiment of the xPlaneb paper: one family of documents of about a hundred words, each of
 * which has occurred before with a given chance.
 */
@Command(
    name = "cube",
    description = "The size and speed of document × path × word as a collection grows.")
final class CubeBenchmark implements Callable<Integer> {
  private static final String FIELD = "xml";
  private static final int PATHS = 10;
  private static final int WORDS_ON_A_PATH = 10;
  private static final int SAMPLES = 100;

  /** The files of Lucene's own postings format, which holds the words and their dictionary. */
  private static final Set<String> WORD_FILES =
      Set.of("doc", "pos", "pay", "psm", "tim", "tip", "tmd");

  @Option(
      names = "--documents",
      split = ",",
      paramLabel = "N",
      description = "The sizes of the collection.")
  private List<Integer> sizes = List.of(100, 200, 300, 400, 500, 5_000, 50_000);

  @Option(
      names = "--duplication",
      split = ",",
      paramLabel = "PERCENT",
      description = "The chances that a word has occurred before.")
  private List<Integer> rates = List.of(30, 45, 60);

  @Mixin private final Stopwatch stopwatch = new Stopwatch();
  @Mixin private final WorkFolder work = new WorkFolder();

  private final Table table =
      new Table(
          "duplication",
          "documents",
          "entries",
          "dense cube, MB",
          "index, bytes an entry",
          "words, bytes an entry",
          "by path, ns a row",
          "by word, ns a row",
          "by document, ns a row");

  @Override
  public Integer call() throws Exception {
    try (work) {
      // Compiles the code, so that the first rows are not the slowest.
      for (int size : List.of(100, 500, 2_000)) {
        measure(rates.get(0), size, new Stopwatch(1_500));
      }
      for (int rate : rates) {
        for (int size : sizes) {
          table.row(measure(rate, size, stopwatch));
        }
      }
    }
    System.out.print(table);
    return 0;
  }

  private Object[] measure(int rate, int size, Stopwatch watch) throws Exception {
    try (Directory directory = FSDirectory.open(work.fresh("cube"))) {
      int vocabulary = index(directory, rate, size);
      long allBytes = 0;
      long wordBytes = 0;
      for (String file : directory.listAll()) {
        allBytes += directory.fileLength(file);
        wordBytes +=
            WORD_FILES.contains(String.valueOf(IndexFileNames.getExtension(file)))
                ? directory.fileLength(file)
                : 0;
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        XmlExplorer explorer = new XmlExplorer(searcher, FIELD);
        long entries = rows(explorer, WordSlice.ALL);
        WordSlice onePath = WordSlice.ALL.withPath(XmlPathQuery.parse(FIELD, "/record/field3"));
        return new Object[] {
          rate + "%",
          size,
          entries,
          (double) size * PATHS * vocabulary / Byte.SIZE / 1e6,
          (double) allBytes / entries,
          (double) wordBytes / entries,
          nanosPerRow(watch, () -> rows(explorer, onePath)),
          nanosPerRow(watch, () -> byWord(explorer, vocabulary)),
          nanosPerRow(watch, () -> byDocument(explorer, size))
        };
      }
    }
  }

  /** Returns the number of distinct words. */
  private static int index(Directory directory, int rate, int size) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig().setUseCompoundFile(false);
    config.getMergePolicy().setNoCFSRatio(0);
    config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(FIELD)));
    Random random = new Random(rate);
    int vocabulary = 0;
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (int doc = 0; doc < size; doc++) {
        StringBuilder xml = new StringBuilder("<record>");
        for (int path = 0; path < PATHS; path++) {
          xml.append("<field").append(path).append('>');
          for (int i = 0; i < WORDS_ON_A_PATH; i++) {
            boolean again = vocabulary > 0 && random.nextInt(100) < rate;
            xml.append(word(again ? random.nextInt(vocabulary) : vocabulary++)).append(' ');
          }
          xml.append("</field").append(path).append('>');
        }
        XmlTree tree = XmlTree.parse(xml.append("</record>").toString());
        writer.addDocument(List.of(new IntPoint("id", doc), new XmlField(FIELD, tree)));
      }
      writer.forceMerge(1);
    }
    return vocabulary;
  }

  /** Scattered, since consecutive words would compress better than real ones. */
  private static String word(int number) {
    return Integer.toUnsignedString(number * 0x9E3779B1, Character.MAX_RADIX);
  }

  private static long byWord(XmlExplorer explorer, int vocabulary) throws IOException {
    long rows = 0;
    for (long i = 0; i < SAMPLES; i++) {
      rows +=
          rows(
              explorer,
              WordSlice.ALL.withWord(word((int) ((2 * i + 1) * vocabulary / (2 * SAMPLES)))));
    }
    return rows;
  }

  private static long byDocument(XmlExplorer explorer, int size) throws IOException {
    long rows = 0;
    for (long i = 0; i < SAMPLES; i++) {
      rows +=
          rows(
              explorer.withFilter(IntPoint.newExactQuery("id", (int) (i * size / SAMPLES))),
              WordSlice.ALL);
    }
    return rows;
  }

  private static long rows(XmlExplorer explorer, WordSlice slice) throws IOException {
    long rows = 0;
    for (WordCursor cursor = explorer.words(slice); cursor.next(); ) {
      rows++;
    }
    return rows;
  }

  private static double nanosPerRow(Stopwatch watch, Stopwatch.Task task) throws Exception {
    Stopwatch.Timing timing = watch.warm(task);
    return timing.millis() * 1e6 / timing.result();
  }
}

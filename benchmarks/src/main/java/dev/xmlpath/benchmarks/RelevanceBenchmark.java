package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.QueryBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ranks the elements of one XML document against a test collection's judgements. */
@Command(
    name = "relevance",
    description = "nDCG@10 of element ranking, beside Lucene with each element as a document.")
final class RelevanceBenchmark implements Callable<Integer> {
  private static final int DEPTH = 10;
  private static final String FIELD = "text";

  @Parameters(index = "0", paramLabel = "XML", description = "The collection, as one file.")
  Path collection = Path.of("");

  @Parameters(index = "1", paramLabel = "QUERIES", description = "Lines of number<TAB>text.")
  Path queries = Path.of("");

  @Parameters(
      index = "2",
      paramLabel = "QRELS",
      description = "TREC judgements; any grade above 0 has a gain of 1.")
  Path judgements = Path.of("");

  @Option(names = "--element", description = "The element that is ranked.")
  String element = "doc";

  @Option(names = "--id", description = "Its child that the judgements name it by.")
  String id = "docno";

  @Option(names = "--analyzer", description = "The analyzer of both sides.")
  String analyzer = "english";

  /** Gives the ids of the best elements for a query's text. */
  private interface Ranker {
    List<String> best(String text) throws IOException;
  }

  @Override
  public Integer call() throws IOException {
    XmlTree tree = XmlTree.read(collection);
    XmlOptions options = XmlOptions.defaults().withAnalyzer(analyzer);
    List<NodeHit> elements = select(tree, "//" + element);
    List<String> ids =
        select(tree, "//" + element + "/" + id).stream().map(hit -> hit.text().strip()).toList();
    if (ids.size() != elements.size()) {
      throw new IllegalArgumentException("each " + element + " must have one " + id);
    }
    Table table = new Table("ranking", "nDCG@" + DEPTH);
    table.row("elements of one document", ofElements(tree, options, elements, ids));
    table.row("Lucene, a document for each", ofDocuments(options, elements, ids));
    System.out.println(table);
    return 0;
  }

  private static List<NodeHit> select(XmlTree tree, String xpath) {
    return XmlPathQuery.parse(FIELD, xpath).select(tree);
  }

  private String ofElements(
      XmlTree tree, XmlOptions options, List<NodeHit> elements, List<String> ids)
      throws IOException {
    Map<Integer, String> byNode = new HashMap<>();
    for (int i = 0; i < ids.size(); i++) {
      byNode.put(elements.get(i).node(), ids.get(i));
    }
    try (XmlIndex index = XmlIndex.inMemory(options)) {
      index.add("collection", tree);
      try (XmlSnapshot snapshot = index.snapshot()) {
        return meanGain(
            text -> {
              XmlPathQuery query =
                  snapshot.parse(
                      "//" + element + "[. contains text {$text} any word]",
                      XPathContext.DEFAULT.withVariable("text", text));
              List<String> best = new ArrayList<>();
              for (ScoredHit each : snapshot.searcher().top(query, DEPTH)) {
                best.add(byNode.getOrDefault(each.hit().node(), ""));
              }
              return best;
            });
      }
    }
  }

  private String ofDocuments(XmlOptions options, List<NodeHit> elements, List<String> ids)
      throws IOException {
    // This merge policy keeps documents in the order of their ids.
    IndexWriterConfig config =
        new IndexWriterConfig(options.wordAnalyzer()).setMergePolicy(new LogDocMergePolicy());
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (NodeHit hit : elements) {
        writer.addDocument(List.of(new TextField(FIELD, hit.text(), Field.Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        return meanGain(
            text -> {
              Query query =
                  new QueryBuilder(options.wordAnalyzer()).createBooleanQuery(FIELD, text);
              List<String> best = new ArrayList<>();
              if (query != null) {
                for (ScoreDoc each : searcher.search(query, DEPTH).scoreDocs) {
                  best.add(ids.get(each.doc));
                }
              }
              return best;
            });
      }
    }
  }

  /** Over the queries that have a relevant element. */
  private String meanGain(Ranker ranker) throws IOException {
    Map<String, Set<String>> relevant = new HashMap<>();
    for (String line : Files.readAllLines(judgements)) {
      String[] columns = line.strip().split("\\s+", -1);
      if (columns.length == 4 && Integer.parseInt(columns[3]) > 0) {
        relevant.computeIfAbsent(columns[0], key -> new HashSet<>()).add(columns[2]);
      }
    }
    double sum = 0;
    int count = 0;
    for (String line : Files.readAllLines(queries)) {
      String[] columns = line.split("\t", 2);
      Set<String> wanted = relevant.get(columns[0]);
      if (wanted != null) {
        sum += normalizedGain(ranker.best(columns[1]), wanted);
        count++;
      }
    }
    return String.format(Locale.ROOT, "%.3f", sum / count);
  }

  private static double normalizedGain(List<String> ranked, Set<String> wanted) {
    double gain = 0;
    double ideal = 0;
    for (int rank = 0; rank < DEPTH; rank++) {
      double discount = 1 / Math.log(rank + 2.0);
      gain += rank < ranked.size() && wanted.contains(ranked.get(rank)) ? discount : 0;
      ideal += rank < wanted.size() ? discount : 0;
    }
    return gain / ideal;
  }
}

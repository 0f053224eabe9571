package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.explore.Cluster;
import dev.xmlpath.explore.XmlExplorer;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ScoreDoc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "clusters",
    description = "Print families of documents with similar paths, the largest first.")
final class ClustersCommand extends Exploration {
  private static final int PATHS_SHOWN = 8;

  @Option(
      names = "--similarity",
      paramLabel = "S",
      description =
          "The weighted share of paths that a document and a centre must have in common, up to 1 (default:"
              + " ${DEFAULT-VALUE}). Higher gives more families.")
  double similarity = XmlExplorer.DEFAULT_SIMILARITY;

  @Option(
      names = "--examples",
      paramLabel = "N",
      description = "The documents to name: 3 of each family, or 10 with --like.")
  @Nullable Integer examples;

  @Option(
      names = "--like",
      paramLabel = "DOC",
      description = "In place of families, rank the documents that are shaped like this one.")
  @Nullable String like;

  @Override
  void explore(Console console, XmlSnapshot snapshot, XmlExplorer explorer) throws IOException {
    if (examples != null && examples < 1) {
      throw new IllegalArgumentException("--examples is at least 1");
    }
    if (like != null) {
      rank(console, snapshot, Indexes.knownName(snapshot, like));
      return;
    }
    Rows rows = output.rows(console, "cluster", "size", "examples", "centre");
    List<Cluster> clusters = explorer.clusters(similarity);
    for (int i = 0; i < clusters.size(); i++) {
      Cluster cluster = clusters.get(i);
      int number = i + 1;
      List<String> names = new ArrayList<>();
      for (int member : cluster.docs().stream().limit(examples == null ? 3 : examples).toList()) {
        names.add(snapshot.name(member));
      }
      if (isForReading(console)) {
        describe(console, number, cluster, names);
        continue;
      }
      rows.write(
          key ->
              switch (key) {
                case "cluster" -> number;
                case "size" -> cluster.docs().size();
                case "examples" -> names;
                default -> cluster.centre();
              });
    }
  }

  private static void describe(Console console, int number, Cluster cluster, List<String> names)
      throws IOException {
    List<String> centre = cluster.centre();
    console.println(
        (number == 1 ? "" : "\n")
            + "cluster "
            + number
            + ": "
            + Quantities.count(cluster.docs().size(), "document")
            + ", most of which share "
            + Quantities.count(centre.size(), "path"));
    for (String name : names) {
      item(console, Terminal.Style.NAME, name);
    }
    // Paths from all over the tree tell more than its first branch would.
    int shown = Math.min(PATHS_SHOWN, centre.size());
    for (int i = 0; i < shown; i++) {
      String path = centre.get(i * centre.size() / shown);
      String brief = i == 0 ? path : path.replaceAll("Q\\{[^}]*}", "*:");
      item(console, Terminal.Style.PLACE, brief);
    }
    if (shown < centre.size()) {
      console.println("  and " + (centre.size() - shown) + " more; --format jsonl lists all");
    }
  }

  private static void item(Console console, Terminal.Style style, String text) throws IOException {
    console.out().write("  " + console.paint(style, Terminal.oneLine(text)));
    console.endLine();
  }

  private void rank(Console console, XmlSnapshot snapshot, String name) throws IOException {
    if (doc != null) {
      throw new IllegalArgumentException(
          "--like ranks many documents; narrow them with --where, not --doc");
    }
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    query.add(
        XmlExplorer.shapedLike(XmlIndex.XML_FIELD, snapshot.tree(snapshot.documents(name)[0])),
        Occur.MUST);
    if (where != null) {
      query.add(options.parse(snapshot, where), Occur.FILTER);
    }
    Rows rows = output.rows(console, "score", "doc");
    ScoreDoc[] best =
        snapshot.lucene().search(query.build(), examples == null ? 10 : examples).scoreDocs;
    if (snapshot.lucene().timedOut()) {
      throw new XPathTimeoutException();
    }
    for (ScoreDoc hit : best) {
      rows.write(
          key ->
              key.equals("doc") ? snapshot.name(hit.doc) : Math.round(hit.score * 1000) / 1000.0);
    }
  }
}

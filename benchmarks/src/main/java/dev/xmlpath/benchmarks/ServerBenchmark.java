package dev.xmlpath.benchmarks;

import dev.xmlpath.analysis.XmlOptions;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets an XML field beside a text field of the same words, in one running server, over HTTP. */
@Command(
    name = "server",
    description =
        "Bulk rate and ranked latency in OpenSearch or Elasticsearch, beside a text field.")
final class ServerBenchmark implements Callable<Integer> {
  private static final String TEXT = "xmlpath-benchmark-text";
  private static final String XML = "xmlpath-benchmark-xml";
  private static final int BULK = 5000;

  @Mixin final Corpus corpus = new Corpus();

  @Option(names = "--url", required = true, description = "A node of yours that has the plugin.")
  String url = "";

  @Option(names = "--kind", description = "${COMPLETION-CANDIDATES}.")
  FlatKind kind = FlatKind.SPEECHES;

  @Option(names = "--records", description = "How many are indexed; the corpus is repeated.")
  int count = 500_000;

  @Option(names = "--queries", description = "Timed queries of each kind.")
  int queries = 200;

  @Option(names = "--warm-up", description = "Untimed queries of each kind, with other words.")
  int warmUp = 400;

  @Option(names = "--postings-format", description = "Uses the XmlPath format; OpenSearch only.")
  boolean ownFormat;

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final List<String> words = new ArrayList<>();

  @Override
  public Integer call() throws Exception {
    List<FlatRecord> records = FlatRecord.read(corpus, kind.roots);
    System.out.printf(
        Locale.ROOT,
        "%,d records, from the %,d of %s, in version %s of the server. %s%n%n",
        count,
        records.size(),
        corpus,
        member(send("GET", "/", ""), "number"),
        Machine.describe());
    for (FlatRecord record : records) {
      addWords(text(record));
    }
    // An index that is there already is refused, and so is never deleted.
    List<String> created = new ArrayList<>();
    try {
      for (String index : List.of(TEXT, XML)) {
        create(index);
        created.add(index);
      }
      fill(records);
      search();
    } finally {
      for (String index : created) {
        send("DELETE", "/" + index, "");
      }
    }
    return 0;
  }

  private static String text(FlatRecord record) {
    return record.parts().getOrDefault(FlatRecord.TEXT, "");
  }

  private void addWords(String text) throws IOException {
    try (TokenStream tokens = XmlOptions.defaults().wordAnalyzer().tokenStream("", text)) {
      CharTermAttribute word = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        words.add(word.toString());
      }
      tokens.end();
    }
  }

  private void create(String index) throws IOException, InterruptedException {
    boolean xml = index.equals(XML);
    send(
        "PUT",
        "/" + index,
        "{\"settings\": {\"number_of_shards\": 1, \"number_of_replicas\": 0,"
            + (xml && ownFormat ? " \"index.xmlpath.postings_format\": true," : "")
            + " \"refresh_interval\": -1}, \"mappings\": {\"properties\": {\"body\": {\"type\": "
            + quote(xml ? "xml" : "text")
            + "}}}}");
  }

  /** The sides take turns with each bulk request. The final flush counts. */
  private void fill(List<FlatRecord> records) throws IOException, InterruptedException {
    List<String> indexes = List.of(TEXT, XML);
    double[] millis = new double[indexes.size()];
    for (int from = 0; from < count; from += BULK) {
      for (int side = 0; side < indexes.size(); side++) {
        StringBuilder bulk = new StringBuilder();
        for (int i = from; i < Math.min(count, from + BULK); i++) {
          FlatRecord record = records.get(i % records.size());
          String body = quote(side == 0 ? text(record) : record.xml());
          bulk.append("{\"index\":{\"_id\":\"r" + i + "\"}}\n{\"body\":" + body + "}\n");
        }
        millis[side] += time("/" + indexes.get(side) + "/_bulk", bulk.toString());
      }
    }
    Table table = new Table("field", "records/s", "ratio of time", "MB");
    for (int side = 0; side < indexes.size(); side++) {
      String index = "/" + indexes.get(side);
      millis[side] += time(index + "/_refresh", "") + time(index + "/_flush", "");
      String bytes = member(send("GET", index + "/_stats/store", ""), "size_in_bytes");
      table.row(
          side == 0 ? "text" : "xml",
          count * 1000 / millis[side],
          Table.ratio(millis[side] / millis[0]),
          Double.parseDouble(bytes) / 1e6);
    }
    System.out.println(table);
    // Merges would take the processors from the queries.
    while (!member(send("GET", "/" + TEXT + "," + XML + "/_stats/merge", ""), "current")
        .equals("0")) {
      Thread.sleep(200);
    }
    time("/" + TEXT + "," + XML + "/_refresh", "");
  }

  private void search() throws IOException, InterruptedException {
    List<FlatKind.Search> searches =
        kind.searches.stream()
            .filter(search -> search.part().equals(FlatRecord.TEXT) && search.filter() == null)
            .toList();
    Random others = new Random(0);
    for (int i = 0; i < warmUp; i++) {
      for (FlatKind.Search search : searches) {
        timeSides(search, others);
      }
    }
    Table table =
        new Table("median ms", "match on text", "xmlpath", "ratio", "match on xml", "ratio");
    for (FlatKind.Search search : searches) {
      Random random = new Random(1);
      List<double[]> runs = new ArrayList<>();
      for (int i = 0; i < queries; i++) {
        runs.add(timeSides(search, random));
      }
      double[] medians = new double[runs.get(0).length];
      Arrays.setAll(
          medians, side -> Stopwatch.median(runs.stream().mapToDouble(run -> run[side]).toArray()));
      table.row(
          search.toString(),
          medians[0],
          medians[1],
          Table.ratio(medians[1] / medians[0]),
          medians[2],
          Table.ratio(medians[2] / medians[0]));
    }
    System.out.println(table);
  }

  /** Words are as likely to be drawn as they are frequent. Those of a phrase stand together. */
  private double[] timeSides(FlatKind.Search search, Random random)
      throws IOException, InterruptedException {
    boolean phrase = search.mode() == FlatKind.Mode.PHRASE;
    int start = random.nextInt(words.size() - search.words());
    List<String> drawn = new ArrayList<>();
    for (int i = 0; i < search.words(); i++) {
      drawn.add(words.get(phrase ? start + i : random.nextInt(words.size())));
    }
    String text = quote(String.join(" ", drawn));
    String operator = quote(search.mode() == FlatKind.Mode.ALL ? "and" : "or");
    String match =
        phrase
            ? "{\"match_phrase\": {\"body\": " + text + "}}"
            : "{\"match\": {\"body\": {\"query\": " + text + ", \"operator\": " + operator + "}}}";
    String xpath =
        "{\"xmlpath\": {\"field\": \"body\", \"query\": "
            + quote(search.xpath())
            + ", \"variables\": {\"w\": "
            + text
            + "}}}";
    return new double[] {timeQuery(TEXT, match), timeQuery(XML, xpath), timeQuery(XML, match)};
  }

  /** The best ten with their source, as a client gets them by default. */
  private double timeQuery(String index, String query) throws IOException, InterruptedException {
    return time("/" + index + "/_search", "{\"query\": " + query + "}");
  }

  private double time(String path, String body) throws IOException, InterruptedException {
    long start = System.nanoTime();
    send("POST", path, body);
    return (System.nanoTime() - start) / 1e6;
  }

  private String send(String method, String path, String body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header("Content-Type", "application/json")
            .build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
    String answer = response.body();
    if (response.statusCode() != 200 || answer.contains("\"errors\":true")) {
      throw new IOException(path + ": " + answer.substring(0, Math.min(1000, answer.length())));
    }
    return answer;
  }

  /** The first string or number of this name. */
  private static String member(String json, String name) throws IOException {
    Matcher value = Pattern.compile("\"" + name + "\" *: *\"?([^\",}]*)").matcher(json);
    if (!value.find()) {
      throw new IOException("the server's answer has no " + name + ": " + json);
    }
    return value.group(1);
  }

  /** Text from XML has no other control characters. */
  private static String quote(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t")
        + '"';
  }
}

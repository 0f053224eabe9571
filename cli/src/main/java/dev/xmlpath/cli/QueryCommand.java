package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.adapt.WorkloadRecorder;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Print the hits of an XPath query: documents by name, nodes in document order.")
final class QueryCommand extends Subcommand {
  @Parameters(index = "1", arity = "0..1", paramLabel = "XPATH", description = "The query.")
  @Nullable String xpath;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Run each line of a file as a query, in place of XPATH.")
  @Nullable Path file;

  @Option(names = "--count", description = "Print the number of hits in all documents.")
  boolean count;

  @Option(names = "--limit", paramLabel = "N", description = "Print the first N hits only.")
  long limit = Long.MAX_VALUE;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Print the N hits that answer 'contains text' best, with their scores.")
  @Nullable Integer top;

  @Option(names = "--highlight", description = "Mark the words that 'contains text' found.")
  boolean highlight;

  @Option(names = "--explain", description = "Print the plan in place of the hits.")
  boolean explain;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Find all hits N times; print their count and the median ms of the later half.")
  @Nullable Integer runs;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Add the queries' paths to a workload file for 'adapt'.")
  @Nullable Path recording;

  private @Nullable WorkloadRecorder recorder;

  @Mixin final FacetOptions facets = new FacetOptions();
  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final QueryOptions options = new QueryOptions();
  @Mixin final Source source = new Source();

  @Override
  void run(Console console) throws IOException {
    if ((xpath == null) == (file == null)) {
      throw new IllegalArgumentException("give either an XPATH or --file FILE");
    }
    if (limit < 0 || (runs != null && runs < 1)) {
      throw new IllegalArgumentException("--limit cannot be negative, and --runs is at least 1");
    }
    if (explain && (count || runs != null)) {
      throw new IllegalArgumentException("--explain runs no query, so it has no --count or --runs");
    }
    if (top != null && (top < 1 || count || runs != null)) {
      throw new IllegalArgumentException("--top is at least 1, and has no --count or --runs");
    }
    if (facets.isGiven() && (explain || highlight || count || runs != null)) {
      throw new IllegalArgumentException(
          "--facet and --by-path have no --explain, --highlight, --count or --runs");
    }
    List<String> lines = file == null ? List.of() : QueryFile.lines(file);
    recorder = recording == null || explain ? null : new WorkloadRecorder();
    try {
      answerAll(console, lines);
    } finally {
      // Also when the output was cut short, as by "head".
      if (recorder != null && recording != null) {
        recorder.appendTo(recording);
      }
    }
  }

  private void answerAll(Console console, List<String> lines) throws IOException {
    source.read(
        console,
        options.namespaces.all(),
        snapshot -> {
          if (xpath != null) {
            answer(new Answers(console, output, snapshot, null), snapshot, xpath);
          }
          for (int i = 0; i < lines.size(); i++) {
            answerLine(new Answers(console, output, snapshot, i + 1), snapshot, lines.get(i));
          }
        });
  }

  private void answerLine(Answers answers, XmlSnapshot snapshot, String line) throws IOException {
    if (!QueryFile.holdsQuery(line)) {
      return;
    }
    try {
      answer(answers, snapshot, line);
    } catch (XPathException | XPathTimeoutException e) {
      answers.error(String.valueOf(file), e);
    }
  }

  private XmlPathQuery parse(XmlSnapshot snapshot, String text) throws IOException {
    try {
      return options.parse(snapshot, text);
    } catch (XPathException e) {
      throw XQueryAdvice.added(e, text, snapshot.complete(options.context()));
    }
  }

  private void answer(Answers answers, XmlSnapshot snapshot, String text) throws IOException {
    XmlPathQuery query = parse(snapshot, text);
    if (recorder != null) {
      recorder.record(query);
    }
    if (explain) {
      answers.plan(query);
    } else if (runs != null) {
      answers.timing(Timing.of(snapshot, query, runs));
    } else if (facets.isGiven()) {
      answers.facets(
          query,
          facets.count(
              snapshot, query, options.context(), top == null ? limit : Math.min(top, limit)),
          facets.byPath ? "path" : "value");
    } else if (count) {
      answers.count(query);
    } else if (query.selectsNodes() && (top != null || highlight)) {
      answers.ranked(query, highlight).print(top, limit);
    } else if (top != null) {
      throw new XPathException("--top needs a query that selects nodes, and this gives a value");
    } else if (query.selectsNodes()) {
      answers.hits(query, limit);
    } else {
      answers.values(query, limit);
    }
  }
}

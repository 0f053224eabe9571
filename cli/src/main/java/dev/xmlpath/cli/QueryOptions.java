package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that takes XPath. */
final class QueryOptions {
  @Mixin final Namespaces namespaces = new Namespaces();

  @Option(
      names = "--var",
      paramLabel = "NAME=VALUE",
      description = "Bind the variable NAME to a string, which needs no quoting for XPath.")
  Map<String, String> variables = new LinkedHashMap<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Quantities.Time.class,
      description = "Stop a query after this time: 10, 0.5, 200ms, 2m.")
  @Nullable Duration timeout;

  @Option(
      names = "--max-query-length",
      paramLabel = "N",
      description = "The characters of a query (default: ${DEFAULT-VALUE}).")
  int maxLength = XPathContext.Limits.DEFAULT.length();

  @Option(
      names = "--max-query-nesting",
      paramLabel = "N",
      description = "How deeply a query may nest (default: ${DEFAULT-VALUE}).")
  int maxNesting = XPathContext.Limits.DEFAULT.nesting();

  @Option(
      names = "--max-query-chain",
      paramLabel = "N",
      description = "The steps or operands in a series (default: ${DEFAULT-VALUE}).")
  int maxChain = XPathContext.Limits.DEFAULT.chain();

  @Option(
      names = "--max-query-words",
      paramLabel = "N",
      description = "The words that a query may search for (default: ${DEFAULT-VALUE}).")
  int maxWords = XPathContext.DEFAULT.maxWords();

  @Option(
      names = "--max-query-memory",
      paramLabel = "SIZE",
      converter = Quantities.Size.class,
      description = "The memory that a query may hold (default: a quarter of the heap).")
  long maxMemory = XPathContext.DEFAULT.maxMemory();

  /** The context that the options give. {@link XmlSnapshot#complete} adds the index's part. */
  XPathContext context() {
    XPathContext context =
        XPathContext.DEFAULT
            .withNamespaces(namespaces.prefixes)
            .withDefaultNamespace(namespaces.unprefixed)
            .withLimits(new XPathContext.Limits(maxLength, maxNesting, maxChain))
            .withMaxWords(maxWords)
            .withMaxMemory(maxMemory);
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      context = context.withVariable(variable.getKey(), variable.getValue());
    }
    return context;
  }

  /** Parses a query, and starts the clock of {@code --timeout}. */
  XmlPathQuery parse(XmlSnapshot snapshot, String xpath) throws IOException {
    startClock(snapshot);
    return snapshot.parse(xpath, context());
  }

  void startClock(XmlSnapshot snapshot) {
    if (timeout != null) {
      snapshot.setTimeout(timeout);
    }
  }
}

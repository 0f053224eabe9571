package dev.xmlpath.cli;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.internal.heap.HeapUse;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xquery.XQueryOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that run XQuery or XSLT. */
final class ProgramOptions {
  @Mixin final Namespaces namespaces = new Namespaces();

  @Option(
      names = "--var",
      paramLabel = "NAME=VALUE",
      description = "Bind an external variable or a parameter. The value takes its declared type.")
  Map<String, String> variables = new LinkedHashMap<>();

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "The output method: xml, json, html, xhtml, text or adaptive.")
  @Nullable String method;

  @Option(
      names = "--output",
      paramLabel = "NAME=VALUE",
      description = "Set another serialization parameter, such as indent=yes.")
  Map<String, String> output = new LinkedHashMap<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Quantities.Time.class,
      description = "Stop after this time: 10, 0.5, 200ms, 2m.")
  @Nullable Duration timeout;

  boolean shapesOutput() {
    return method != null || !output.isEmpty();
  }

  /** The namespaces and variables, with the prefixes that the documents declare. */
  XPathContext context(XmlSnapshot snapshot) throws IOException {
    XPathContext context =
        XPathContext.DEFAULT
            .withNamespaces(namespaces.prefixes)
            .withDefaultNamespace(namespaces.unprefixed)
            // The process has nothing else to do with its heap.
            .withMaxMemory(HeapUse.sizeOf(HeapUse.OWN_HEAP) / 10 * 9);
    for (Map.Entry<String, String> variable : variables.entrySet()) {
      context = context.withVariable(variable.getKey(), variable.getValue());
    }
    return snapshot.complete(context);
  }

  /** A person's own program may read that person's files. */
  XQueryOptions options(XmlSnapshot snapshot, Console console) throws IOException {
    XQueryOptions options =
        XQueryOptions.DEFAULT
            .withContext(context(snapshot))
            .withLocalFiles(Path.of(""))
            .withMessages(console::note)
            .withOutput("encoding", "UTF-8");
    for (Map.Entry<String, String> parameter : output.entrySet()) {
      if (parameter.getKey().equals("encoding")) {
        throw new IllegalArgumentException("the output is always UTF-8");
      }
      options = options.withOutput(parameter.getKey(), parameter.getValue());
    }
    options = method == null ? options : options.withOutput("method", method);
    return timeout == null ? options : options.withTimeout(timeout);
  }
}

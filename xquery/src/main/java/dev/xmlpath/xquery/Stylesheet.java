package dev.xmlpath.xquery;

import dev.xmlpath.internal.saxon.CompiledStylesheet;
import dev.xmlpath.internal.xdm.Catalog;
import dev.xmlpath.internal.xdm.Execution;
import dev.xmlpath.internal.xdm.FoundNode;
import dev.xmlpath.internal.xdm.IndexedNode;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeKind;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;

/**
 * A compiled stylesheet in XSLT 3.0. Immutable, and safe to share between threads. It reads stored
 * nodes in place, so a hit still has its ancestors, and {@code doc()} and {@code collection()} are
 * the index. It fails as an {@link XQuery} does.
 */
public final class Stylesheet {
  private final Program program;
  private final CompiledStylesheet compiled;
  private final Map<String, Object> parameters;

  private Stylesheet(Program program, CompiledStylesheet compiled, Map<String, Object> parameters) {
    this.program = program;
    this.compiled = compiled;
    this.parameters = parameters;
  }

  /**
   * Compiles the text of a stylesheet.
   *
   * @throws XQueryException if it is wrong
   */
  public static Stylesheet compile(String xslt, XQueryOptions options) {
    Program program = new Program(xslt, null, options);
    try {
      return compile(new StreamSource(new StringReader(xslt), program.baseUri), program);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles the stylesheet in a file. Its imports need {@link XQueryOptions#withLocalFiles}. */
  public static Stylesheet compile(Path file, XQueryOptions options) throws IOException {
    Program program = new Program(null, file, options);
    try (InputStream in = Files.newInputStream(file)) {
      return compile(new StreamSource(in, program.baseUri), program);
    }
  }

  private static Stylesheet compile(Source source, Program program) throws IOException {
    return new Stylesheet(
        program,
        program.compile(() -> new CompiledStylesheet(program.configuration, source, program)),
        program.options.context.variables());
  }

  /**
   * Returns this stylesheet with a value for an {@code xsl:param}, as {@link XQuery#withVariable}.
   */
  public Stylesheet withParameter(String name, Object value) {
    return new Stylesheet(program, compiled, Program.bind(parameters, name, value));
  }

  /** Applies the stylesheet to each document, and writes each result with a line break after it. */
  public void transform(XmlCollection collection, Writer out) throws IOException {
    Execution execution = program.start(collection);
    for (int rank = 0; rank < execution.catalog().size(); rank++) {
      apply(execution.tree(rank).getRootNode(), out);
    }
  }

  /**
   * Applies the stylesheet to each node that a query selects, and writes each result with a line
   * break after it. In the stylesheet, {@code xp:highlight(.)} marks the words that were searched
   * for.
   *
   * @throws IllegalArgumentException if the query gives no nodes, or is for another field
   */
  public void transform(XmlCollection collection, XmlPathQuery select, Writer out)
      throws IOException {
    Execution execution = program.start(collection);
    Catalog catalog = execution.catalog();
    if (!select.selectsNodes() || !select.field().equals(catalog.scope().field())) {
      throw new IllegalArgumentException(
          "the query must select nodes of the collection: " + select);
    }
    XmlPathQuery limited = new XmlPathQuery(execution.compile(select.compiled().expr()));
    XmlSearcher searcher = new XmlSearcher(catalog.scope().searcher());
    NodeHighlighter highlighter = searcher.highlighter(limited);
    NodeCursor hits =
        searcher.select(limited, IntStream.range(0, catalog.size()).map(catalog::doc).toArray());
    while (hits.next()) {
      if (hits.hit().kind() != NodeKind.NAMESPACE) {
        apply(new FoundNode(execution, hits.hit(), highlighter, 0), out);
      }
    }
  }

  private void apply(IndexedNode node, Writer out) throws IOException {
    XQueryOptions options = program.options;
    Unflushed result = new Unflushed(out);
    program.attempt(
        node.tree().execution(),
        () -> {
          compiled.apply(
              node, parameters, options.output, options.resultFolder, options.messages, result);
          return result;
        });
    result.endLine();
  }
}

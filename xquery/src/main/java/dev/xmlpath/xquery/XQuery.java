package dev.xmlpath.xquery;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.internal.saxon.CompiledXQuery;
import dev.xmlpath.internal.xdm.Execution;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.query.QueryReader;
import net.sf.saxon.z.IntPredicateProxy;
import org.apache.lucene.util.IOUtils;

/**
 * A compiled query in XQuery 3.1, with {@code contains text}. Immutable, and safe to share between
 * threads. A path that starts with {@code /} or {@code //} runs on the whole collection.
 *
 * <p>A run throws {@link XQueryException} for an error of the query, {@link
 * dev.xmlpath.xpath.XPathTimeoutException} when its time is up, and {@link
 * dev.xmlpath.xpath.XPathException} when it is past its memory budget.
 */
public final class XQuery {
  private final Program program;
  private final CompiledXQuery compiled;
  private final Map<String, Object> variables;

  private XQuery(Program program, CompiledXQuery compiled, Map<String, Object> variables) {
    this.program = program;
    this.compiled = compiled;
    this.variables = variables;
  }

  /**
   * Compiles a query that may read nothing but the collection.
   *
   * @throws XQueryException if it is wrong
   */
  public static XQuery compile(String query) {
    return compile(query, XQueryOptions.DEFAULT);
  }

  /** As {@link #compile(String)}, with options. */
  public static XQuery compile(String query, XQueryOptions options) {
    try {
      return compile(query, new Program(query, null, options));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles the query in a file. Its imports need {@link XQueryOptions#withLocalFiles}. */
  public static XQuery compile(Path file, XQueryOptions options) throws IOException {
    Program program = new Program(null, file, options);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      IntPredicateProxy characters = program.configuration.getValidCharacterChecker();
      return compile(
          program.attempt(null, () -> QueryReader.readInputStream(in, null, characters)), program);
    }
  }

  private static XQuery compile(String query, Program program) throws IOException {
    CompiledXQuery compiled =
        program.compile(
            () ->
                new CompiledXQuery(
                    program.configuration,
                    query,
                    program.baseUri,
                    program.options.pushesDown,
                    program));
    return new XQuery(program, compiled, program.options.context.variables());
  }

  /**
   * Returns this query with a value for an external variable; nothing is compiled again.
   *
   * @param name a local name, or <code>{uri}local</code>
   * @param value a {@code String}, which takes the declared type as text in a document would; a
   *     {@code Number}, a {@code Boolean}, or a {@code List} of these
   */
  public XQuery withVariable(String name, Object value) {
    return new XQuery(program, compiled, Program.bind(variables, name, value));
  }

  /** Runs the query on an index's latest commit, which the cursor holds until it is closed. */
  public XQueryCursor run(XmlIndex index) throws IOException {
    XmlSnapshot snapshot = index.snapshot();
    try {
      return run(XmlCollection.of(snapshot), snapshot);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(snapshot);
      throw e;
    }
  }

  /** Runs the query. Items are computed as they are read, so stopping early is cheap. */
  public XQueryCursor run(XmlCollection collection) throws IOException {
    return run(collection, () -> {});
  }

  private XQueryCursor run(XmlCollection collection, Closeable held) throws IOException {
    Execution execution = program.start(collection);
    SequenceIterator items =
        program.attempt(
            execution, () -> compiled.iterate(execution, variables, program.options.messages));
    return new XQueryCursor(program, execution, items, held);
  }

  /**
   * Runs the query and writes its result by the output method that the query or the options name.
   * If neither names one, each item is written on a line of its own: nodes as XML, maps and arrays
   * as JSON, and other values as text.
   */
  public void write(XmlCollection collection, Writer out) throws IOException {
    Properties properties = new Properties();
    Properties declared = compiled.output().getProperties();
    declared
        .stringPropertyNames()
        .forEach(name -> properties.put(name, declared.getProperty(name)));
    properties.putAll(program.options.output);
    boolean named = compiled.declaresOutputMethod() || program.options.output.containsKey("method");
    if (!properties.containsKey("standalone") && !properties.containsKey("doctype-system")) {
      properties.putIfAbsent("omit-xml-declaration", "yes");
    }
    try (XQueryCursor items = run(collection)) {
      if (named) {
        Unflushed result = new Unflushed(out);
        items.writeRest(properties, result);
        result.endLine();
      }
      while (items.next()) {
        items.write(properties, out);
        out.write('\n');
      }
    }
  }

  /**
   * Says which parts of the query the index answers, with their plans, and what is left for Saxon.
   * The text is for people, and its form may change.
   */
  public String explain(XmlCollection collection) throws IOException {
    return compiled.explain(program.start(collection));
  }
}

package dev.xmlpath.benchmarks;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.benchmarks.Stopwatch.Task;
import dev.xmlpath.xquery.XQuery;
import dev.xmlpath.xquery.XQueryCursor;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.sf.saxon.Configuration;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.Resource;
import net.sf.saxon.lib.ResourceCollection;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.query.DynamicQueryContext;
import net.sf.saxon.query.XQueryExpression;
import net.sf.saxon.resource.XmlResource;
import net.sf.saxon.s9api.Processor;
import org.basex.core.Context;
import org.basex.core.StaticOptions;
import org.basex.core.cmd.Open;
import org.basex.query.QueryProcessor;
import org.basex.query.iter.Iter;
import org.basex.util.Token;
import org.jspecify.annotations.Nullable;

/**
 * An open corpus in one of the engines, as {@code collection()}. A task reads the string value of
 * each item, and returns a number that depends on their lengths and order.
 */
interface XQueryRunner extends Closeable {
  Task read(String xquery) throws Exception;

  @Override
  default void close() throws IOException {}

  static XQueryRunner open(Contender engine, Path folder) throws Exception {
    return switch (engine) {
      case XMLPATH, STOCK, NIO -> ours(engine.index(folder));
      case BASEX -> baseX(folder);
      case SAXON -> saxon(folder);
    };
  }

  private static long mix(long before, String text) {
    return 31 * before + text.length() + 1;
  }

  /** Compiled once. Finding the latest commit and planning the paths are timed. */
  private static XQueryRunner ours(XmlIndex index) {
    return new XQueryRunner() {
      @Override
      public Task read(String xquery) {
        XQuery query = XQuery.compile(xquery);
        return () -> {
          long mixed = 0;
          try (XQueryCursor items = query.run(index)) {
            while (items.next()) {
              mixed = mix(mixed, items.text());
            }
          }
          return mixed;
        };
      }

      @Override
      public void close() throws IOException {
        index.close();
      }
    };
  }

  /** Compiled once, on tiny trees that are in memory already. */
  private static XQueryRunner saxon(Path plainFiles) throws Exception {
    Processor processor = new Processor(false);
    List<Resource> trees = new ArrayList<>();
    try (Stream<Path> files = Files.list(plainFiles)) {
      for (Path file : files.sorted().toList()) {
        trees.add(
            new XmlResource(
                processor.newDocumentBuilder().build(file.toFile()).getUnderlyingNode()));
      }
    }
    Configuration configuration = processor.getUnderlyingConfiguration();
    configuration.setDefaultCollection("urn:corpus");
    configuration.registerCollection(
        "urn:corpus",
        new ResourceCollection() {
          @Override
          public String getCollectionURI() {
            return "urn:corpus";
          }

          @Override
          public Iterator<String> getResourceURIs(XPathContext context) {
            return trees.stream().map(Resource::getResourceURI).iterator();
          }

          @Override
          public Iterator<Resource> getResources(XPathContext context) {
            return trees.iterator();
          }

          /** The trees stay the same anyway, and Saxon is spared registering them for each run. */
          @Override
          public boolean isStable(XPathContext context) {
            return false;
          }
        });
    return xquery -> {
      XQueryExpression query = configuration.newStaticQueryContext().compileQuery(xquery);
      return () -> {
        long mixed = 0;
        SequenceIterator items = query.iterator(new DynamicQueryContext(configuration));
        for (Item item = items.next(); item != null; item = items.next()) {
          mixed = mix(mixed, item.getStringValue());
        }
        return mixed;
      };
    };
  }

  /** Parsed anew for each run, untimed, and compiled in the run: see {@link BaseXEngine}. */
  private static XQueryRunner baseX(Path folder) throws IOException {
    StaticOptions options = new StaticOptions(false);
    options.set(StaticOptions.DBPATH, folder.toString());
    Context context = new Context(options);
    new Open(BaseXEngine.DATABASE).execute(context);
    return new XQueryRunner() {
      @Override
      public Task read(String xquery) {
        return new Task() {
          private @Nullable QueryProcessor parsed;

          @Override
          public void prepare() throws Exception {
            parsed = new QueryProcessor(xquery, context);
            parsed.parse();
          }

          @Override
          public long run() throws Exception {
            long mixed = 0;
            try (QueryProcessor query = Objects.requireNonNull(parsed)) {
              Iter items = query.iter();
              for (var item = items.next(); item != null; item = items.next()) {
                mixed = mix(mixed, Token.string(item.string(null)));
              }
            }
            return mixed;
          }
        };
      }

      @Override
      public void close() {
        context.close();
      }
    };
  }
}

package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.basex.core.Context;
import org.basex.core.MainOptions;
import org.basex.core.StaticOptions;
import org.basex.core.cmd.CreateDB;
import org.basex.core.cmd.Open;
import org.basex.io.serial.Serializer;
import org.basex.query.QueryException;
import org.basex.query.QueryProcessor;
import org.basex.query.iter.Iter;
import org.basex.query.value.item.Item;
import org.basex.query.value.node.DBNode;
import org.basex.util.Token;
import org.jspecify.annotations.Nullable;

/**
 * BaseX, embedded, on a database on disk with text, attribute and full-text indexes.
 *
 * <p>A BaseX query runs once, so each run parses it anew, untimed. Compiling is timed: it is where
 * BaseX picks its indexes, as we do when planning, and it may evaluate parts of the query.
 */
final class BaseXEngine implements Engine {
  static final String DATABASE = "corpus";

  private final Context context;
  private final Map<String, String> namespaces;

  BaseXEngine(Path folder, Map<String, String> namespaces) throws IOException {
    this.context = contextAt(folder);
    this.namespaces = namespaces;
    new Open(DATABASE).execute(context);
  }

  static void build(Path plainFiles, Path folder) throws IOException {
    Context context = contextAt(folder);
    try {
      context.options.set(MainOptions.INTPARSE, true);
      context.options.set(MainOptions.STRIPWS, false);
      context.options.set(MainOptions.TEXTINDEX, true);
      context.options.set(MainOptions.ATTRINDEX, true);
      context.options.set(MainOptions.FTINDEX, true);
      new CreateDB(DATABASE, plainFiles.toString()).execute(context);
    } finally {
      context.close();
    }
  }

  /** Reads and writes no configuration file in the user's home. */
  private static Context contextAt(Path folder) {
    StaticOptions options = new StaticOptions(false);
    options.set(StaticOptions.DBPATH, folder.toString());
    return new Context(options);
  }

  @Override
  public Task select(String xpath) {
    return new Run(xpath) {
      @Override
      long consume(QueryProcessor query) throws QueryException {
        long hits = 0;
        long sum = 0;
        Iter nodes = query.iter();
        for (Item node = nodes.next(); node != null; node = nodes.next()) {
          sum += ((DBNode) node).pre();
          hits++;
        }
        Sink.consume(sum);
        return hits;
      }
    };
  }

  @Override
  public Task read(String xpath) {
    return new Run(xpath) {
      @Override
      long consume(QueryProcessor query) throws QueryException {
        long hits = 0;
        long sum = 0;
        Iter nodes = query.iter();
        for (Item node = nodes.next(); node != null; node = nodes.next()) {
          sum += Token.string(((DBNode) node).string()).length();
          hits++;
        }
        Sink.consume(sum);
        return hits;
      }
    };
  }

  @Override
  public Task render(String xpath, OutputStream out) {
    return new Run(xpath) {
      @Override
      long consume(QueryProcessor query) throws QueryException, IOException {
        long hits = 0;
        Iter nodes = query.iter();
        try (Serializer serializer = query.serializer(out)) {
          for (Item node = nodes.next(); node != null; node = nodes.next()) {
            serializer.serialize(node);
            hits++;
          }
        }
        return hits;
      }
    };
  }

  private abstract class Run implements Task {
    private final String xpath;
    private volatile @Nullable QueryProcessor parsed;

    Run(String xpath) {
      // Positions in a parenthesis count within each document, not through the whole database.
      this.xpath = xpath.startsWith("(") ? "db:get('" + DATABASE + "') ! (" + xpath + ")" : xpath;
    }

    abstract long consume(QueryProcessor query) throws QueryException, IOException;

    @Override
    public void prepare() throws QueryException {
      QueryProcessor query = new QueryProcessor(xpath, context);
      for (Map.Entry<String, String> binding : namespaces.entrySet()) {
        query.namespace(binding.getKey(), binding.getValue());
      }
      query.parse();
      parsed = query;
    }

    @Override
    public long run() throws QueryException, IOException {
      try (QueryProcessor query = Objects.requireNonNull(parsed)) {
        return consume(query);
      }
    }

    @Override
    public void stop() {
      Objects.requireNonNull(parsed).stop();
    }
  }

  @Override
  public void close() {
    context.close();
  }
}

package dev.xmlpath.search;

import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.syntax.Expr;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;

/**
 * Steps through the value that an expression has in each of some documents. It starts before the
 * first. For one thread.
 */
public final class ValueCursor {
  private final DocumentCursor documents;
  private final Expr expr;
  private final Map<Evaluator, PerDocument.Source<Object>> values = new HashMap<>();

  ValueCursor(IndexSearcher searcher, XmlPathQuery query, int[] docs) {
    this.expr = query.compiled().expr();
    this.documents = DocumentCursor.listed(searcher, query.scope(), docs);
  }

  /** Moves to the next document, and returns false if there is none. */
  public boolean next() throws IOException {
    while (documents.next()) {
      if (documents.evaluator().matches(documents.localDoc())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the current Lucene document. */
  public int doc() {
    return documents.doc();
  }

  /**
   * Evaluates the expression there. The result is a {@code String}, a {@code Double} or a {@code
   * Boolean}; nodes give the string value of the first.
   */
  public Object value() throws IOException {
    Evaluator evaluator = documents.evaluator();
    PerDocument.Source<Object> value = values.get(evaluator);
    if (value == null) {
      value = evaluator.planner().value(expr);
      values.put(evaluator, value);
    }
    return evaluator.run(documents.localDoc(), value);
  }
}

package dev.xmlpath.search;

import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.plan.SegmentPlan;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;

/**
 * Steps through the value that an expression has in each of some documents. It starts before the
 * first. For one thread.
 */
public final class ValueCursor {
  private final XmlPathQuery query;
  private final Visits visits;
  private final Map<SegmentPlan, PerDocument.Source<Object>> values = new HashMap<>();

  ValueCursor(IndexSearcher searcher, XmlPathQuery query, int[] docs) {
    this.query = query;
    this.visits = new Visits.Listed(searcher, query.scope(), docs);
  }

  /** Moves to the next document, and returns false if there is none. */
  public boolean next() throws IOException {
    while (visits.next()) {
      if (visits.leaf().plan().matches(visits.localDoc())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the current Lucene document. */
  public int doc() {
    return visits.leaf().docBase() + visits.localDoc();
  }

  /**
   * Evaluates the expression there. The result is a {@code String}, a {@code Double} or a {@code
   * Boolean}; nodes give the string value of the first.
   */
  public Object value() throws IOException {
    SegmentPlan plan = visits.leaf().plan();
    PerDocument.Source<Object> value = values.get(plan);
    if (value == null) {
      value = plan.planner().value(query.expr());
      values.put(plan, value);
    }
    return plan.evaluate(visits.localDoc(), value);
  }
}

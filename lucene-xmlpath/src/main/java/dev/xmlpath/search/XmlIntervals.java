package dev.xmlpath.search;

import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;

/**
 * Confines Lucene's interval queries to nodes.
 *
 * <pre>{@code
 * IntervalsSource near = Intervals.maxgaps(2, Intervals.ordered(term("good"), term("morrow")));
 * Query query = new IntervalQuery("body", XmlIntervals.within(near, lines));
 * }</pre>
 */
public final class XmlIntervals {

  private XmlIntervals() {}

  /** Returns those of a source's intervals that lie wholly inside one of a query's nodes. */
  public static IntervalsSource within(IntervalsSource source, NodeQuery nodes) {
    return Intervals.containedBy(source, nodes(nodes));
  }

  /**
   * Returns the word positions of a query's nodes, an interval for each. Intervals cannot nest, so
   * of nested nodes the outermost is taken; nodes with no words in the text, such as attributes,
   * give none. The intervals are in the query's field, whichever field they are asked for. Lucene
   * does not pass them its searcher: for a time limit, use {@link XmlPathQuery#withTimeout}.
   */
  public static IntervalsSource nodes(NodeQuery nodes) {
    return new NodeIntervalsSource(nodes);
  }
}

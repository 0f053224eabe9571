package dev.xmlpath.internal.host;

import dev.xmlpath.search.PassageHighlighter;
import dev.xmlpath.search.PassageHighlighter.Passage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/** Answers a host's standard request for highlights, for an XML field. For one thread. */
public final class Fragments {
  /**
   * The options that all hosts have.
   *
   * @param length the characters of a fragment, or 0 for all the text
   * @param summary the characters to give from the start of a text in which nothing matches
   */
  public record Style(
      int count, int length, boolean bestFirst, int summary, String before, String after) {}

  private final PassageHighlighter highlighter;
  private final Style style;

  public Fragments(
      IndexSearcher searcher,
      Query query,
      String field,
      XmlMapping mapping,
      Style style,
      QueryTimeout timeout)
      throws IOException {
    IndexSearcher limited = new IndexSearcher(searcher.getIndexReader());
    limited.setQueryCache(null);
    limited.setTimeout(timeout);
    highlighter =
        new PassageHighlighter(limited, searcher.rewrite(query), field, mapping.indexOptions());
    this.style = style;
  }

  /** Fragments of HTML, in which the document's text is escaped. */
  public List<String> of(int doc, ListingBudget budget) throws IOException {
    int length = style.length > 0 ? style.length : Integer.MAX_VALUE;
    List<Passage> passages =
        new ArrayList<>(highlighter.passages(doc, Math.max(1, style.count), length));
    if (passages.isEmpty() && style.summary > 0) {
      passages.addAll(highlighter.opening(doc, style.summary));
    }
    if (!style.bestFirst) {
      passages.sort(Comparator.comparingInt(Passage::offset));
    }
    return budget.keep(
        passages.stream().map(each -> each.html(style.before, style.after)).toList());
  }
}

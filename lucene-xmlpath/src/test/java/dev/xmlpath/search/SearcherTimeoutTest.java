package dev.xmlpath.search;

import static dev.xmlpath.search.Indexed.query;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCachingPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What {@link IndexSearcher#setTimeout} does, at whichever look at the clock time runs out. */
class SearcherTimeoutTest {
  private static final XmlPathQuery QUERY =
      query("//a[. contains text 'gold'][string-length() > position()]");

  private static Indexed index;

  private enum Ending {
    WHOLE,
    THROWN,
    FLAGGED,
    SILENTLY_PARTIAL
  }

  private interface Search {
    Object run(IndexSearcher searcher) throws IOException;
  }

  @BeforeAll
  static void index() throws IOException {
    index =
        new Indexed(
            IntStream.range(0, 400)
                .mapToObj(
                    i -> "<r>" + ("<a>gold" + " x".repeat(i % 7) + "</a>").repeat(12) + "</r>")
                .toArray(String[]::new));
  }

  @AfterAll
  static void close() throws IOException {
    index.close();
  }

  private static Set<Ending> endings(Search search) throws IOException {
    Object whole = search.run(index.searcher);
    Set<Ending> endings = EnumSet.noneOf(Ending.class);
    for (int looks = 0; !endings.contains(Ending.WHOLE); looks += 1 + looks / 4) {
      AtomicInteger left = new AtomicInteger(looks);
      IndexSearcher searcher = new IndexSearcher(index.reader);
      searcher.setQueryCache(null);
      searcher.setTimeout(() -> left.decrementAndGet() < 0);
      try {
        boolean same = whole.equals(search.run(searcher));
        endings.add(
            same ? Ending.WHOLE : searcher.timedOut() ? Ending.FLAGGED : Ending.SILENTLY_PARTIAL);
      } catch (XPathTimeoutException e) {
        endings.add(Ending.THROWN);
      }
    }
    return endings;
  }

  @Test
  void lucenesSearchesThrowOrSetTheFlag() throws IOException {
    assertEquals(
        EnumSet.of(Ending.WHOLE, Ending.THROWN, Ending.FLAGGED),
        endings(searcher -> searcher.count(QUERY)));
  }

  @Test
  void oursAlwaysThrow() throws IOException {
    Query all = new MatchAllDocsQuery();
    for (Search search :
        List.<Search>of(
            searcher -> new XmlSearcher(searcher).count(QUERY),
            searcher -> new XmlSearcher(searcher).count(QUERY, all),
            searcher -> Indexed.hits(new XmlSearcher(searcher).select(QUERY)),
            searcher -> scores(new XmlSearcher(searcher).top(QUERY, 2000)),
            searcher -> scores(new XmlSearcher(searcher).top(QUERY, all, 2000)))) {
      assertEquals(EnumSet.of(Ending.WHOLE, Ending.THROWN), endings(search));
    }
  }

  private static List<Float> scores(List<ScoredHit> hits) {
    return hits.stream().map(ScoredHit::score).toList();
  }

  @Test
  void noPartialAnswerIsCached() throws IOException {
    for (int looks = 0; looks < 12; looks++) {
      IndexSearcher searcher = new IndexSearcher(index.reader);
      searcher.setQueryCache(new LRUQueryCache(10, 1 << 20, leaf -> true, Float.POSITIVE_INFINITY));
      searcher.setQueryCachingPolicy(
          new QueryCachingPolicy() {
            @Override
            public void onUse(Query query) {}

            @Override
            public boolean shouldCache(Query query) {
              return true;
            }
          });
      AtomicInteger left = new AtomicInteger(looks);
      searcher.setTimeout(() -> left.decrementAndGet() < 0);
      try {
        searcher.count(QUERY);
      } catch (XPathTimeoutException expected) {
        // Either ending will do.
      }
      searcher.setTimeout(null);
      assertEquals(400, searcher.count(QUERY));
    }
  }
}

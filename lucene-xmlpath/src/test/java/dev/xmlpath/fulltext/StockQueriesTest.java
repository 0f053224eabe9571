package dev.xmlpath.fulltext;

import static dev.xmlpath.fulltext.Texts.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.label.Label;
import dev.xmlpath.search.XmlIntervals;
import dev.xmlpath.search.XmlValuesSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.queries.intervals.IntervalsSource;
import org.apache.lucene.queries.payloads.SpanPayloadCheckQuery;
import org.apache.lucene.queries.spans.SpanTermQuery;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

/** Lucene's own queries on an XML field, alone and confined to nodes. */
class StockQueriesTest {

  private final Texts texts;

  StockQueriesTest() throws IOException {
    texts =
        Texts.of(
            "<r price='7'><l>good</l><l>morrow</l></r>",
            "<r price='30'><t>good morrow</t><l>good</l></r>",
            "<r price='n/a'><l/><l>x <l>good</l> sweet morrow</l><l>good</l></r>");
  }

  private List<Integer> docs(Query query, Sort sort) throws IOException {
    return Arrays.stream(texts.lucene().search(query, 10, sort.rewrite(texts.lucene())).scoreDocs)
        .map(each -> each.doc)
        .toList();
  }

  private List<Integer> docs(Query query) throws IOException {
    return docs(query, Sort.INDEXORDER);
  }

  @Test
  void stockQueriesSeeThePlainText() throws IOException {
    assertEquals(List.of(2), docs(new TermQuery(new Term(FIELD, "sweet"))));
    assertEquals(List.of(0, 1), docs(new PhraseQuery(FIELD, "good", "morrow")));
    assertEquals(List.of(2), docs(new FuzzyQuery(new Term(FIELD, "swet"))));
    assertEquals(List.of(), docs(new WildcardQuery(new Term(FIELD, "*price*"))));
    assertEquals(List.of(), docs(new TermQuery(new Term(FIELD, "30"))));
  }

  @Test
  void payloadQueriesFindAWordByItsElementsLabel() throws IOException {
    BytesRef second = Label.parse("1.11").toBytes();
    Query query =
        new SpanPayloadCheckQuery(new SpanTermQuery(new Term(FIELD, "morrow")), List.of(second));
    assertEquals(List.of(0, 2), docs(query));
  }

  @Test
  void intervalsStayInsideOneNode() throws IOException {
    IntervalsSource words = Intervals.ordered(Intervals.term("good"), Intervals.term("morrow"));
    assertEquals(List.of(0, 1, 2), docs(new IntervalQuery(FIELD, words)));
    assertEquals(
        List.of(1), docs(new IntervalQuery(FIELD, XmlIntervals.within(words, texts.query("//t")))));
    Query inLines = new IntervalQuery(FIELD, XmlIntervals.within(words, texts.query("//l")));
    assertEquals(List.of(2), docs(inLines));
    IndexSearcher searcher = texts.lucene();
    MatchesIterator match =
        searcher
            .createWeight(inLines, ScoreMode.COMPLETE, 1)
            .matches(searcher.getIndexReader().leaves().get(0), 2)
            .getMatches(FIELD);
    assertTrue(match.next());
    assertEquals(List.of(1, 3), List.of(match.startPosition(), match.endPosition()));
  }

  @Test
  void anXPathsNumberSortsAndBoosts() throws IOException {
    Query all = new MatchAllDocsQuery();
    DoubleValuesSource price = new XmlValuesSource(texts.query("/r/@price"));
    assertEquals(List.of(1, 0, 2), docs(all, new Sort(price.getSortField(true))));
    DoubleValuesSource lines = new XmlValuesSource(texts.query("count(//l)"));
    assertEquals(
        List.of(2, 0, 1), docs(FunctionScoreQuery.boostByValue(all, lines), Sort.RELEVANCE));
  }
}

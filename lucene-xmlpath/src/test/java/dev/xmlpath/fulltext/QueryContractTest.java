package dev.xmlpath.fulltext;

import dev.xmlpath.search.XmlIntervals;
import dev.xmlpath.search.XmlValuesSource;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.queries.intervals.IntervalQuery;
import org.apache.lucene.queries.intervals.Intervals;
import org.apache.lucene.search.Query;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Queries that score, against Lucene's contracts for scorers and explanations. */
public class QueryContractTest extends LuceneTestCase {

  public void testScorersAndExplanations() throws IOException {
    RandomTexts random = new RandomTexts(random());
    Texts texts =
        Texts.of(
            random.options,
            Stream.generate(() -> random.pick(random.document(), random.document(), Texts.FLUSH))
                .limit(24)
                .toArray(String[]::new));
    Query search = texts.query("//p[. contains text 'a b' ftor 'c' weight {2}]/q");
    for (Query query :
        List.of(
            search,
            texts.query("//*[@t contains text 'a.*' using wildcards]"),
            FunctionScoreQuery.boostByValue(search, new XmlValuesSource(texts.query("count(//p)"))),
            new IntervalQuery(
                Texts.FIELD,
                XmlIntervals.within(Intervals.phrase("a", "b"), texts.query("//q"))))) {
      QueryUtils.check(random(), query, texts.lucene());
      CheckHits.checkExplanations(query, Texts.FIELD, texts.lucene(), true);
    }
  }
}

package dev.xmlpath.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.syntax.QueryLimitsTest;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.IndexSearcher;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whatever the default limits admit runs on a default stack. */
class LargestQueriesTest {

  @TestFactory
  Stream<DynamicTest> run() {
    return QueryLimitsTest.SHAPES.stream()
        .map(
            shape ->
                DynamicTest.dynamicTest(
                    shape.apply(2), () -> check(QueryLimitsTest.largest(shape))));
  }

  private static void check(String xpath) throws IOException {
    String deep = "<a>".repeat(200) + "a" + "</a>".repeat(200);
    try (RandomIndex index = new RandomIndex(1, List.of(deep), XmlOptions.defaults())) {
      IndexSearcher searcher = index.newSearcher();
      XmlSearcher xml = new XmlSearcher(searcher);
      XmlPathQuery query = XmlPathQuery.parse(RandomIndex.FIELD, xpath);
      assertEquals(xml.count(query), searcher.search(query, 1).scoreDocs.length);
      assertEquals(xml.count(query), searcher.count(query));
      assertFalse(xml.plan(query).isEmpty());
    }
  }
}

package dev.xmlpath.search;

import static dev.xmlpath.search.Indexed.FIELD;
import static dev.xmlpath.search.Indexed.query;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Whatever goes wrong in a delete, the writer stays open and no wrong document goes. */
class DeleteByQueryTest {
  /** True for "yes", false for "no", and an error for "bad". */
  private static final XmlPathQuery FAILING = query("/r[matches(., @p)]");

  private static final Logger LOG = Logger.getLogger(NodeQuery.class.getName());

  private final List<String> warnings = Collections.synchronizedList(new ArrayList<>());

  @BeforeEach
  void listen() {
    LOG.setFilter(record -> !warnings.add(record.getMessage()));
  }

  @AfterEach
  void stopListening() {
    LOG.setFilter(null);
  }

  private static void add(IndexWriter writer, String id, String xml) throws IOException {
    writer.addDocument(
        List.of(
            new StringField("id", id, Field.Store.YES), new XmlField(FIELD, XmlTree.parse(xml))));
  }

  /** The documents that a delete leaves. Of each kind one is committed and one is buffered. */
  private static String left(Query delete) throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      for (int i = 0; i < 2; i++) {
        writer.commit();
        add(writer, "bad", "<r p='('>" + "ab".repeat(20_000) + "c</r>");
        add(writer, "no", "<r p='b'>x</r>");
        add(writer, "yes", "<r p='a'>a</r>");
      }
      writer.deleteDocuments(delete);
      writer.commit();
      assertNull(writer.getTragicException());
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        List<String> ids = new ArrayList<>();
        for (String id : List.of("bad", "no", "yes")) {
          int count = new IndexSearcher(reader).count(new TermQuery(new Term("id", id)));
          assertTrue(count != 1, "the two documents '" + id + "' fared differently");
          ids.addAll(count == 0 ? List.of() : List.of(id));
        }
        return String.join(" ", ids);
      }
    }
  }

  private static Query both(Query first, Occur occur, Query second) {
    return new BooleanQuery.Builder().add(first, Occur.MUST).add(second, occur).build();
  }

  private static Query not(Query query) {
    return both(new MatchAllDocsQuery(), Occur.MUST_NOT, query);
  }

  @Test
  void aSoundDeleteWarnsOfNothing() throws IOException {
    assertEquals("no", left(query("/r[matches(., '^(a|b)*c?$')]")));
    assertEquals("bad yes", left(not(query("/r[starts-with(., 'a')]"))));
    assertEquals("", left(query("/r")));
    assertEquals("bad no yes", left(XmlPathQuery.parse("other", "not(/r)")));
    assertEquals(List.of(), warnings);
  }

  @Test
  void aDocumentThatCannotBeJudgedIsKept() throws IOException {
    assertEquals("bad no", left(FAILING));
    assertTrue(warnings.get(0).contains("wrong regular expression"), warnings.toString());
    assertEquals("bad yes", left(query("not(/r[matches(., @p)])")));
    assertEquals("bad yes", left(NodeSetQuery.andNot(query("/r"), FAILING)));
  }

  @Test
  void itIsKeptUnderMustNotToo() throws IOException {
    Query no = new TermQuery(new Term("id", "no"));
    assertEquals("bad yes", left(not(FAILING)));
    assertEquals("bad yes", left(not(new ConstantScoreQuery(FAILING))));
    assertEquals("bad no", left(not(not(FAILING))));
    assertEquals("bad no", left(both(FAILING, Occur.MUST_NOT, no)));
    assertEquals("bad yes", left(not(both(FAILING, Occur.MUST_NOT, no))));
    assertEquals("bad yes", left(both(not(FAILING), Occur.FILTER, query("/r"))));
    Query either =
        new BooleanQuery.Builder().add(FAILING, Occur.SHOULD).add(no, Occur.SHOULD).build();
    assertEquals("bad", left(either));
    assertEquals("bad no yes", left(not(either)));
  }

  @Test
  void neitherBudgetNorPlanNorTimeoutClosesTheWriter() throws IOException {
    XPathContext small = XPathContext.DEFAULT.withMaxMemory(20_000);
    assertEquals(
        "bad no", left(XmlPathQuery.parse(FIELD, "starts-with(concat(/, /), 'a')", small)));
    Query unplannable = query("/r contains text 'a' using stemming");
    assertEquals("bad no yes", left(unplannable));
    assertEquals("bad no yes", left(not(unplannable)));
    assertEquals("bad no", left(query("/r[. = @p]").withTimeout(() -> true)));
  }

  @Test
  void moreOperandsThanLuceneAllowsClauses() throws IOException {
    NodeQuery[] operands =
        IntStream.rangeClosed(0, IndexSearcher.getMaxClauseCount() + 1)
            .mapToObj(i -> query(i == 0 ? "/r[@p = 'a']" : "/r" + i))
            .toArray(NodeQuery[]::new);
    assertEquals("bad no", left(NodeSetQuery.or(operands)));
  }

  @Test
  void aStackOverflowDoesNotCloseTheWriter() throws Exception {
    XPathContext deep =
        XPathContext.DEFAULT.withLimits(new XPathContext.Limits(1 << 20, 100, 1 << 20));
    Query steps = XmlPathQuery.parse(FIELD, "/r" + "/../r".repeat(10_000), deep);
    FutureTask<String> delete = new FutureTask<>(() -> left(steps));
    new Thread(null, delete, "small stack", 256 << 10).start();
    assertEquals("bad no yes", delete.get());
    assertTrue(warnings.get(0).contains("StackOverflowError"), warnings.toString());
  }

  @Test
  void underAWrapperThatHidesMustNotItFailsRatherThanGuess() throws IOException {
    assertEquals("bad no", left(new Eager(FAILING)));
    assertEquals("bad no", left(both(query("/r"), Occur.FILTER, new Eager(FAILING))));
    assertThrows(XPathException.class, () -> left(not(new Eager(FAILING))));
  }

  /** Makes its scorer before a Boolean query has said what for. */
  private static final class Eager extends Query {
    private final Query in;

    Eager(Query in) {
      this.in = in;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
        throws IOException {
      Weight weight = in.createWeight(searcher, mode, boost);
      return new PortableWeight(this) {
        @Override
        public ScorerSupplier scorerSupplier(LeafReaderContext leaf) throws IOException {
          Scorer scorer = weight.scorer(leaf);
          return new ScorerSupplier() {
            @Override
            public Scorer get(long leadCost) {
              return scorer;
            }

            @Override
            public long cost() {
              return scorer.iterator().cost();
            }
          };
        }

        @Override
        public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
          return weight.explain(leaf, doc);
        }

        @Override
        public boolean isCacheable(LeafReaderContext leaf) {
          return false;
        }
      };
    }

    @Override
    public void visit(QueryVisitor visitor) {
      visitor.visitLeaf(this);
    }

    @Override
    public String toString(String field) {
      return in.toString(field);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Eager that && in.equals(that.in);
    }

    @Override
    public int hashCode() {
      return in.hashCode();
    }
  }
}

package dev.xmlpath.fulltext;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.search.similarities.ClassicSimilarity;
import org.apache.lucene.search.similarities.LMDirichletSimilarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.search.CheckHits;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;

/** Skipping finds the same best documents and nodes as scoring everything. */
public class SkippingTest extends LuceneTestCase {
  private static final String FIELD = "xml";
  private static final int ROUNDS = Integer.getInteger("xmlpath.rounds", 1);

  private static final List<String> INNER_NAMES = List.of("l", "l", "l", "g", "i");

  /** In these, S is a selection and W a word. */
  private static final List<String> QUERIES =
      List.of(
          "/r[. contains text S]",
          "/*[. contains text S]",
          ". contains text S",
          "//l[. contains text S]",
          "//g[. contains text S]",
          "//*[. contains text S]",
          "/r/l[. contains text S]",
          "//r[. contains text S]",
          "/*[@k = 'W'][. contains text S]",
          "/*[l contains text S]",
          "/*[@k and .//l contains text S]/g",
          "//l[1][. contains text S]",
          "//l[. contains text S][2]",
          "//g[l[. contains text S]][not(@k)]",
          "//i[. contains text S]",
          "//text()[. contains text S]",
          "//*[@k contains text S]",
          "/*[l contains text S][g contains text S]",
          "//l[. contains text S or @k] | //g[. contains text S]");

  private static final List<String> SELECTIONS =
      List.of(
          "'W'",
          "'W'",
          "'W W W' any word",
          "'W W' all words",
          "'W W'",
          "'W' weight {3} ftor 'W W' ftor 'W' weight {0}",
          "'W' ftand ('W' ftor 'W')",
          "'W' ftand ftnot 'W'",
          "ftnot 'W' ftor 'W'",
          "('W' ftand 'W') window 4 words",
          "'W' occurs at least 2 times",
          "'W' not in 'W W'",
          "'W.*' using wildcards ftor 'W'");

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** A few words are frequent, and one is a stop word. */
  private static String word(Random random) {
    int rank = (int) Math.pow(60, random.nextDouble());
    return rank == 2 ? "the" : "w" + rank;
  }

  /** Where it is flat an l never lies in another, which scoring has a short cut for. */
  private static String element(Random random, String name, int depth, boolean flat) {
    StringBuilder xml = new StringBuilder("<" + name);
    xml.append(random.nextInt(3) == 0 ? " k='" + word(random) + "'>" : ">");
    for (int left = 1 + random.nextInt(random.nextInt(20) == 0 ? 30 : 5); left > 0; left--) {
      if (depth < 3 && random.nextInt(2 + 3 * depth) == 0) {
        boolean inLine = name.equals("l") || name.equals("i");
        List<String> names = flat && inLine ? List.of("i") : INNER_NAMES;
        xml.append(element(random, pick(random, names), depth + 1, flat));
      } else {
        xml.append(word(random)).append(random.nextInt(10) == 0 ? "" : " ");
      }
    }
    return xml + "</" + name + ">";
  }

  private static List<String> records(Random random, int count, boolean oneRoot, boolean flat) {
    List<String> roots = oneRoot ? List.of("r") : List.of("r", "r", "s", "g");
    return IntStream.range(0, count)
        .mapToObj(i -> element(random, pick(random, roots), 0, flat))
        .toList();
  }

  /** A null record has plain text in the field. */
  private static DirectoryReader index(
      List<String> records, XmlOptions options, boolean stock, boolean deletes) throws IOException {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(TestUtil.getDefaultCodec())
            .setMaxBufferedDocs(Math.max(2, records.size() / 12))
            .setMergePolicy(new LogDocMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler());
    ((LogDocMergePolicy) config.getMergePolicy()).setMinMergeDocs(1);
    if (!stock) {
      config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(FIELD)));
    }
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (int i = 0; i < records.size(); i++) {
        writer.addDocument(
            List.of(
                records.get(i) == null
                    ? new TextField(FIELD, "w1 w1 w3", Field.Store.NO)
                    : new XmlField(FIELD, XmlTree.parse(records.get(i)), options),
                new StringField("part", "p" + i % 7, Field.Store.NO)));
      }
      if (deletes) {
        writer.deleteDocuments(new Term("part", "p0"));
      }
      return DirectoryReader.open(writer);
    }
  }

  private static XmlPathQuery query(Random random) {
    String xpath =
        Pattern.compile("S")
            .matcher(pick(random, QUERIES))
            .replaceAll(s -> pick(random, SELECTIONS));
    return XmlPathQuery.parse(
        FIELD, Pattern.compile("W").matcher(xpath).replaceAll(w -> word(random)));
  }

  private static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    searcher.setSimilarity(new BM25Similarity());
    return searcher;
  }

  public void testSameTopAsScoringEverything() throws IOException {
    Random random = new Random(random().nextLong());
    for (int round = 0; round < 2 * ROUNDS; round++) {
      List<String> records =
          new ArrayList<>(records(random, 600, random.nextBoolean(), random.nextBoolean()));
      if (random.nextBoolean()) {
        records.set(random.nextInt(records.size()), null);
      }
      XmlOptions options =
          XmlOptions.defaults()
              .withAnalyzer(pick(random, List.of("standard", "english")))
              .withInline(Set.of("i"));
      try (DirectoryReader reader = index(records, options, round % 2 == 1, random.nextBoolean())) {
        IndexSearcher searcher =
            searcher(
                random.nextBoolean() ? reader : ExitableDirectoryReader.wrap(reader, () -> false));
        for (int i = 0; i < 15; i++) {
          searcher.setSimilarity(
              pick(
                  random,
                  List.of(
                      new BM25Similarity(),
                      new BM25Similarity(),
                      new BM25Similarity(2, 0.2f, false),
                      new ClassicSimilarity(),
                      new LMDirichletSimilarity(10))));
          XmlPathQuery query = query(random);
          try {
            check(random, query, searcher);
          } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("round " + round + ": " + query, e);
          }
        }
      }
    }
  }

  /** Lines so short that the distance between two words often decides whether one is opened. */
  public void testWordsThatLieFarApart() throws IOException {
    Random random = new Random(random().nextLong());
    List<String> records = new ArrayList<>();
    while (records.size() < 800) {
      StringBuilder xml = new StringBuilder("<r><l>");
      for (int left = 2 + random.nextInt(12); left > 0; left--) {
        xml.append("w" + random.nextInt(12)).append(random.nextInt(3) == 0 ? "</l><l>" : " ");
      }
      records.add(xml + "</l></r>");
    }
    try (DirectoryReader reader =
        index(records, XmlOptions.defaults(), random.nextBoolean(), false)) {
      for (int i = 0; i < 60; i++) {
        String words = "w" + i % 12 + " w" + random.nextInt(12) + " w" + random.nextInt(20);
        String xpath =
            "//l[. contains text '" + words + (i % 4 == 0 ? "' all words]" : "' any word]");
        CheckHits.checkTopScores(random, XmlPathQuery.parse(FIELD, xpath), searcher(reader));
      }
    }
  }

  private static void check(Random random, XmlPathQuery query, IndexSearcher searcher)
      throws IOException {
    Query part = new TermQuery(new Term("part", "p" + random.nextInt(7)));
    BooleanQuery.Builder both = new BooleanQuery.Builder();
    both.add(new BoostQuery(query, 0.7f), pick(random, List.of(Occur.MUST, Occur.SHOULD)));
    both.add(
        pick(random, List.of(part, query(random), new TermQuery(new Term(FIELD, word(random))))),
        pick(random, List.of(Occur.values())));
    CheckHits.checkTopScores(random, random.nextBoolean() ? query : both.build(), searcher);

    // Nodes are scored from evidence, and documents mostly without.
    XmlSearcher xml = new XmlSearcher(searcher);
    int maxDoc = searcher.getIndexReader().maxDoc();
    float[] best = new float[maxDoc];
    List<ScoredHit> all =
        new ArrayList<>(xml.topOfEach(query, IntStream.range(0, maxDoc).toArray(), 99));
    all.forEach(hit -> best[hit.hit().doc()] = Math.max(best[hit.hit().doc()], hit.score()));
    ScoreDoc[] documents = searcher.search(query, maxDoc).scoreDocs;
    assertEquals(searcher.count(query), documents.length);
    for (ScoreDoc document : documents) {
      assertEquals(best[document.doc], document.score, 0);
    }
    all.sort((one, other) -> Float.compare(other.score(), one.score()));
    assertEquals(all.stream().limit(10).toList().toString(), xml.top(query, 10).toString());
    assertEquals(
        all.stream().filter(hit -> hit.hit().doc() % 7 == 3).limit(5).toList().toString(),
        xml.top(query, new TermQuery(new Term("part", "p3")), 5).toString());
  }

  public void testStoredStatisticsAreThoseCounted() throws IOException {
    Random random = new Random(random().nextLong());
    List<String> records = records(random, 400, random.nextBoolean(), random.nextBoolean());
    XmlOptions options = XmlOptions.defaults().withInline(Set.of("i"));
    try (DirectoryReader stored = index(records, options, false, false);
        DirectoryReader counted = index(records, options, true, false)) {
      IndexSearcher first = searcher(stored);
      IndexSearcher second = searcher(counted);
      for (int i = 0; i < 24; i++) {
        if (i == 12) {
          first.setSimilarity(new LMDirichletSimilarity(10));
          second.setSimilarity(first.getSimilarity());
        }
        Query query = query(random);
        CheckHits.checkEqual(
            query, second.search(query, 20).scoreDocs, first.search(query, 20).scoreDocs);
      }
    }
  }

  public void testFewDocumentsAreOpened() throws IOException {
    List<String> records = records(new Random(1), 4000, true, true);
    XmlOptions options = XmlOptions.defaults();
    try (DirectoryReader ours = index(records, options, false, false);
        DirectoryReader stock = index(records, options, true, false)) {
      for (String selection : List.of("'w1'", "'w1 w3 w20' any word")) {
        assertSkips(ours, "//l[. contains text " + selection + "]");
        assertSkips(ours, "/r[. contains text " + selection + "]");
        assertSkips(stock, "/r[. contains text " + selection + "]");
      }
      assertSkips(stock, "/r[. contains text 'w1 w3' all words]");
      // A sample gives nearly the statistics that are stored.
      Query frequent = XmlPathQuery.parse(FIELD, "//l[. contains text 'w1']");
      float exact = searcher(ours).search(frequent, 1).scoreDocs[0].score;
      assertEquals(exact, searcher(stock).search(frequent, 1).scoreDocs[0].score, 0.1 * exact);
    }
  }

  /** Told the third best score, the scorers offer a small part of the matches. */
  private static void assertSkips(DirectoryReader reader, String xpath) throws IOException {
    IndexSearcher searcher = searcher(reader);
    Query query = XmlPathQuery.parse(FIELD, xpath);
    Weight weight = searcher.createWeight(query, ScoreMode.TOP_SCORES, 1);
    float least = searcher.search(query, 3).scoreDocs[2].score;
    int offered = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      Scorer scorer = weight.scorer(leaf);
      assertTrue(Float.isFinite(scorer.getMaxScore(DocIdSetIterator.NO_MORE_DOCS)));
      scorer.setMinCompetitiveScore(least);
      TwoPhaseIterator phases = scorer.twoPhaseIterator();
      while (phases.approximation().nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        offered++;
      }
    }
    int matches = searcher.count(query);
    assertTrue(xpath + ": " + offered + " of " + matches, offered >= 3 && offered < matches / 2);
  }

  public void testUnrankedQueriesStopEarlyAndCountFromTerms() throws IOException {
    List<String> records = records(new Random(1), 120, true, true);
    try (DirectoryReader reader = index(records, XmlOptions.defaults(), false, false)) {
      IndexSearcher searcher = searcher(reader);
      LeafReaderContext leaf = reader.leaves().get(0);
      Weight named =
          searcher.createWeight(XmlPathQuery.parse(FIELD, "//g"), ScoreMode.TOP_SCORES, 1);
      long expected =
          records.stream().limit(leaf.reader().maxDoc()).filter(xml -> xml.contains("<g")).count();
      assertEquals(expected, named.count(leaf));
      Scorer scorer = named.scorer(leaf);
      DocIdSetIterator docs = scorer.iterator();
      assertNotEquals(DocIdSetIterator.NO_MORE_DOCS, docs.nextDoc());
      scorer.setMinCompetitiveScore(Math.nextUp(1f));
      assertEquals(DocIdSetIterator.NO_MORE_DOCS, docs.nextDoc());
    }
  }
}

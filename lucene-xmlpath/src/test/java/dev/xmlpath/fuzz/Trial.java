package dev.xmlpath.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.edit.EditException;
import dev.xmlpath.edit.XmlEdit;
import dev.xmlpath.edit.XmlEditor;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.ScoredHit;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** Does with an input what a user would: parses it, runs it, and reads the result. */
final class Trial implements Closeable {
  private static final String FIELD = "xml";

  /** Time runs out after so many looks at the clock, so that a seed always gives the same run. */
  private static final int LOOKS = 2000;

  /** Work that takes longer than this has not looked at the clock. */
  private static final Duration MOST_PROCESSOR_TIME = Duration.ofSeconds(10);

  private static final XmlTree TREE =
      XmlTree.parse(
          """
          <?p data?><r xmlns:t='urn:t' xml:lang='en'><!-- note -->
          <a id='x' n='1' p='^(a|b)+$'>old gold <b>and</b> silver<c/>ware, gold</a>
          <a id='y' n='2.5' p='('><b xml:id='z'>abab</b><b n='-3'>Straße ÉTÉ 😀 語文</b></a>
          <t:a t:n='1850-01-01'>gold's <a><a>7</a></a> x y x y</t:a><c xmlns='urn:c'/></r>""");

  private static final XPathContext CONTEXT =
      XPathContext.DEFAULT
          .withMaxMemory(32 << 20)
          .withNameField("name")
          .withNamespace("t", "urn:t")
          .withVariable("s", "gold")
          .withVariable("n", 2)
          .withVariable("yes", true)
          .withVariable("list", List.of("old gold", "", "x"));

  private final Directory directory = new ByteBuffersDirectory();
  private final DirectoryReader reader;

  Trial() throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(XmlPathCodecs.forFields(config.getCodec(), Set.of(FIELD)));
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      writer.addDocument(
          List.of(new StringField("name", "a", Field.Store.NO), new XmlField(FIELD, TREE)));
    }
    reader = DirectoryReader.open(directory);
  }

  /** Returns whether the input was accepted. Anything thrown is a fault of ours. */
  boolean run(Language language, String input) throws IOException {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    boolean accepted = isAccepted(language, input);
    long took = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
    assertTrue(took < MOST_PROCESSOR_TIME.toNanos(), "took " + Duration.ofNanos(took));
    return accepted;
  }

  private boolean isAccepted(Language language, String input) throws IOException {
    try {
      attempt(language, input);
      return true;
    } catch (XPathException | EditException | XPathTimeoutException refused) {
      return false;
    }
  }

  /** Throws a refusal too. */
  void attempt(Language language, String input) throws IOException {
    AtomicInteger looks = new AtomicInteger();
    QueryTimeout timeout = () -> looks.incrementAndGet() > LOOKS;
    switch (language) {
      case XPATH -> query(input, CONTEXT, timeout);
      case FULL_TEXT -> query("(//a | //@*)[. contains text " + input + "]", CONTEXT, timeout);
      case REGEX -> {
        String flags = List.of("", "i", "m", "sx", "iq").get(input.length() % 5);
        XPathContext context = CONTEXT.withVariable("p", input).withVariable("f", flags);
        query("//*[matches(., $p, $f)]", context, timeout);
      }
      case EDIT -> edit(input, timeout);
    }
  }

  private void query(String xpath, XPathContext context, QueryTimeout timeout) throws IOException {
    XmlPathQuery query = XmlPathQuery.parse(FIELD, xpath, context).withTimeout(timeout);
    IndexSearcher lucene = new IndexSearcher(reader);
    lucene.setQueryCache(null);
    XmlSearcher searcher = new XmlSearcher(lucene);
    List<String> paths = new ArrayList<>();
    for (NodeCursor cursor = searcher.select(query); cursor.next(); ) {
      paths.add(cursor.hit().path());
    }
    assertEquals(paths.isEmpty() ? 0 : 1, lucene.search(query, 1).scoreDocs.length, "documents");
    // A tree that is in no index has no name.
    if (!xpath.contains("doc") && !xpath.contains("collection")) {
      assertEquals(query.select(TREE).stream().map(NodeHit::path).toList(), paths, "hits");
      assertEquals(query.evaluate(TREE), searcher.evaluate(query, 0), "value");
    }
    List<ScoredHit> best = searcher.top(query, 2);
    assertEquals(Math.min(2, paths.size()), best.size(), "ranked hits");
    for (ScoredHit hit : best) {
      searcher.explain(query, hit.hit());
      searcher.highlighter(query).highlight(hit.hit()).snippets(5);
    }
    searcher.plan(query);
    searcher.hints(query);
  }

  private static void edit(String statements, QueryTimeout timeout) {
    XmlEditor editor = new XmlEditor(TREE);
    editor.apply(XmlEdit.parse(statements, CONTEXT).withTimeout(timeout));
    String xml = editor.tree().toXml();
    assertEquals(xml, XmlTree.parse(xml).toXml(), "the edited document, read again");
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}

package dev.xmlpath.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.analysis.XmlPayload;
import dev.xmlpath.label.Label;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.w3c.dom.Text;

class IndexEditTest {
  private static final List<String> QUERIES =
      List.of(
          "//a",
          "//b/a",
          "/r/*//b[a]",
          "//*[@x]",
          "//b[@x = 2]",
          "//*[local-name() = 'x']/text()",
          "//*[2]/comment()");

  @Test
  void thousandsOfEditsWithCommitsMergesAndReopening() throws Exception {
    Random random = RandomEdits.newRandom();
    for (XmlIndex.Storage storage : XmlIndex.Storage.values()) {
      Directory directory =
          new FilterDirectory(new ByteBuffersDirectory()) {
            @Override
            public void close() {} // It outlives each index that is opened on it.
          };
      XmlOptions options = XmlOptions.defaults().withLevels(1 + random.nextInt(3));
      DomModel model = new DomModel(RandomEdits.START);
      RandomEdits edits = new RandomEdits(random, model);
      for (int round = 0; round < 12; round++) {
        try (XmlIndex index = XmlIndex.open(directory, options, storage)) {
          if (round == 0) {
            index.add("edited", XmlTree.parse(RandomEdits.START));
          }
          model.check(index.get("edited").orElseThrow());
          for (int commit = 0; commit < 10; commit++) {
            editOnce(index, edits, commit % 2 == 0);
            model.check(index.get("edited").orElseThrow());
          }
          addAndPerhapsMerge(index, "other" + round, random.nextBoolean());
          checkQueries(index, model);
          checkWords(index, model);
        }
      }
    }
  }

  /** One commit: of one statement, or of twenty edits by label. */
  private static void editOnce(XmlIndex index, RandomEdits edits, boolean asStatement)
      throws IOException {
    if (asStatement) {
      RandomEdits.Edit edit = edits.next();
      String statement = edit.statement();
      XPathContext context = XPathContext.DEFAULT.withVariable("target", edit.target().toString());
      if (edit.refused()) {
        assertThrows(EditException.class, () -> index.edit(index.parseEdit(statement, context)));
      } else {
        assertEquals(
            new EditResult(1, 1), index.edit(index.parseEdit(statement, context)), statement);
      }
      return;
    }
    index.edit(
        "edited",
        editor -> {
          for (int i = 0; i < 20; i++) {
            edits.next().applyTo(editor);
          }
        });
  }

  private static void addAndPerhapsMerge(XmlIndex index, String name, boolean merge)
      throws IOException {
    try (XmlBatch batch = index.batch()) {
      batch.add(name, XmlTree.parse(RandomEdits.START));
      if (merge) {
        batch.writer().forceMerge(1);
      }
      batch.commit();
    }
  }

  private static void checkQueries(XmlIndex index, DomModel model)
      throws IOException, XPathExpressionException {
    for (String query : QUERIES) {
      checkQuery(index, query, model, query);
    }
    checkQuery(index, "//b[. contains text 'w7']", model, "//b[contains(., ' w7 ')]");
  }

  private static void checkQuery(XmlIndex index, String query, DomModel model, String plain)
      throws IOException, XPathExpressionException {
    NodeList nodes =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(plain, model.document, XPathConstants.NODESET);
    List<Label> expected = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      expected.add(DomModel.label(nodes.item(i)));
    }
    List<Label> found = new ArrayList<>();
    index.select("doc('edited')" + query).forEach(hit -> found.add(hit.label()));
    assertEquals(expected, found, query);
  }

  /** Every word has its place in the text, and the label of its element as its payload. */
  private static void checkWords(XmlIndex index, DomModel model) throws IOException {
    List<String> expected = new ArrayList<>();
    for (Node node : model.nodes()) {
      if (node instanceof Text text) {
        for (String word : text.getData().split("[ &]+", -1)) {
          if (!word.isEmpty()) {
            expected.add(word + " in " + DomModel.label(text.getParentNode()));
          }
        }
      }
    }
    Map<Integer, String> found = new TreeMap<>();
    try (XmlSnapshot snapshot = index.snapshot()) {
      int doc = snapshot.documents("edited")[0];
      TermsEnum terms =
          MultiTerms.getTerms(snapshot.lucene().getIndexReader(), XmlIndex.XML_FIELD).iterator();
      for (BytesRef term = terms.next(); XmlPayload.isWord(term); term = terms.next()) {
        PostingsEnum postings = terms.postings(null, PostingsEnum.PAYLOADS);
        for (int i = postings.advance(doc) == doc ? postings.freq() : 0; i > 0; i--) {
          int position = postings.nextPosition();
          XmlPayload payload = XmlPayload.decode(term, postings.getPayload(), LabelKind.FXE);
          found.put(position, term.utf8ToString() + " in " + payload.label().orElseThrow());
        }
      }
    }
    assertEquals(expected, List.copyOf(found.values()));
  }

  @Test
  void rewritesOnlyDocumentsWithAMatchAndAllOrNone() throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("kept", XmlTree.parse("<r/>"));
      index.add("one", XmlTree.parse("<r><a/><a/></r>"));
      index.add("two", XmlTree.parse("<a/>"));
      long version = version(index);

      assertEquals(
          new EditResult(3, 2), index.previewEdit(XmlEdit.parse("rename node //a as 'b'")));
      assertEquals(new EditResult(0, 0), index.edit("delete node //b"));
      EditException refusal =
          assertThrows(EditException.class, () -> index.edit("delete node //a"));
      assertEquals("two: the document would have no root element", refusal.getMessage());
      assertEquals(version, version(index));

      assertEquals(new EditResult(3, 2), index.edit("rename node //a as 'b'"));
      assertEquals(3, index.count("//b"));
      try (XmlSnapshot snapshot = index.snapshot()) {
        assertEquals(1, snapshot.lucene().getIndexReader().leaves().get(0).reader().maxDoc());
        assertEquals(0, snapshot.documents("kept")[0]);
      }
    }
  }

  private static long version(XmlIndex index) throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      return ((DirectoryReader) snapshot.lucene().getIndexReader()).getVersion();
    }
  }

  @Test
  void deweyNumbersFollowPositionsAndRelabellingIsExplicit() throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("d", XmlTree.parse("<r xmlns:p='urn:p'><p:a/></r>"));
      index.edit("insert node <p:b/> before //p:a");
      assertEquals("1.1 at 1.2", place(index, "//p:a"));
      assertEquals(1, index.edit("d", XmlEditor::relabel));
      assertEquals("1.11 at 1.2", place(index, "//p:a"));
      assertEquals(0, index.edit("d", XmlEditor::relabel));
      assertThrows(EditException.class, () -> index.edit("missing", XmlEditor::relabel));
    }
  }

  private static String place(XmlIndex index, String xpath) throws IOException {
    var hit = index.select(xpath).iterator().next();
    return hit.label() + " at " + hit.dewey();
  }

  @Test
  void threadsEditingOneDocumentLoseNoEdit(@TempDir Path folder) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try (XmlIndex index = XmlIndex.open(folder)) {
      index.add("d", XmlTree.parse("<r n='0'/>"));
      Callable<EditResult> edit =
          () -> index.edit("insert node <a/> into /r, replace value of node /r/@n with /r/@n + 1");
      for (Future<EditResult> done : threads.invokeAll(Collections.nCopies(20, edit))) {
        assertEquals(new EditResult(2, 1), done.get());
      }
      assertEquals(
          "<r n=\"20\">" + "<a/>".repeat(20) + "</r>", index.get("d").orElseThrow().toXml());
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void anApplicationEditsItsOwnIndexAndKeepsItsOtherFields() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      write(writer, "7", XmlTree.parse("<r><a/></r>"));
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        XmlEdit.parse("insert node <b/> before //a")
            .apply(
                new XmlSearcher(new IndexSearcher(reader)),
                "body",
                (doc, edited) ->
                    write(writer, reader.storedFields().document(doc).get("id"), edited));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        NodeCursor hits =
            new XmlSearcher(new IndexSearcher(reader))
                .select(XmlPathQuery.parse("body", "by-label('1.10')"));
        assertTrue(hits.next());
        assertEquals("<b/>", hits.hit().xml());
        assertEquals("7", reader.storedFields().document(hits.doc()).get("id"));
        assertEquals(1, reader.numDocs());
      }
    }
  }

  private static void write(IndexWriter writer, String id, XmlTree tree) throws IOException {
    writer.updateDocument(
        new Term("id", id),
        List.of(new StringField("id", id, Field.Store.YES), new XmlField("body", tree)));
  }
}

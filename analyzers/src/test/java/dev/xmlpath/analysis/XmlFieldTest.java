package dev.xmlpath.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.tests.analysis.CannedBinaryTokenStream;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class XmlFieldTest {

  private static final XmlOptions DEFAULTS = XmlOptions.defaults();

  private record Posting(BytesRef term, int doc, int position, @Nullable BytesRef payload) {}

  private static IndexWriter writer(Analyzer analyzer) throws IOException {
    return new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig(analyzer));
  }

  private static List<Posting> index(
      Analyzer analyzer, Function<String, Field> field, String... xml) throws IOException {
    List<Posting> all = new ArrayList<>();
    try (IndexWriter writer = writer(analyzer)) {
      for (String one : xml) {
        writer.addDocument(List.of(field.apply(one)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        TermsEnum terms = MultiTerms.getTerms(reader, "f").iterator();
        while (terms.next() != null) {
          PostingsEnum postings = terms.postings(null, PostingsEnum.PAYLOADS);
          while (postings.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
            for (int left = postings.freq(); left > 0; left--) {
              int position = postings.nextPosition();
              BytesRef payload = postings.getPayload();
              payload = payload == null ? null : BytesRef.deepCopyOf(payload);
              all.add(
                  new Posting(
                      BytesRef.deepCopyOf(terms.term()), postings.docID(), position, payload));
            }
          }
        }
      }
    }
    return all;
  }

  private static List<Posting> index(XmlOptions options, String... xml) throws IOException {
    return index(new KeywordAnalyzer(), one -> new XmlField("f", XmlTree.parse(one), options), xml);
  }

  /** Each word as word@position, and its holder's label if it has one. */
  private static List<String> words(XmlOptions options, String xml) throws IOException {
    List<String> words = new ArrayList<>();
    for (Posting posting : index(options, xml)) {
      if (XmlPayload.isWord(posting.term())) {
        XmlPayload payload = XmlPayload.decode(posting.term(), posting.payload(), options.labels());
        words.add(
            posting.term().utf8ToString()
                + "@"
                + posting.position()
                + payload.label().map(label -> " " + label).orElse("")
                + payload.dewey().map(dewey -> " " + dewey).orElse(""));
      }
    }
    return words;
  }

  @Test
  void aTextFieldWithTheAnalyzerGivesTheSameIndex() throws IOException {
    XmlOptions options = DEFAULTS.withAnalyzer("english").withInline("i").withLevels(3);
    String[] xml = {
      "<a xmlns='urn:a' n='1'>The <i>old</i>er mills<b>" + "of text ".repeat(9000) + "</b></a>",
      "<empty/>",
      "<b xmlns:p='urn:p'><p:a>2.5</p:a></b>"
    };
    assertEquals(
        index(options, xml),
        index(new XmlAnalyzer(options), one -> new TextField("f", one, Field.Store.NO), xml));
  }

  @Test
  void aWordCarriesTheLabelOfTheElementThatHoldsAllOfIt() throws IOException {
    XmlOptions options = DEFAULTS.withInline("u").withSkipped("note");
    String xml = "<p t='no'><u>big sun</u>dial<note>no</note><b>x</b>y<!--no-->z</p>";
    assertEquals(List.of("big@0 1.1", "sundial@1 1", "x@2 1.1111", "yz@3 1"), words(options, xml));
    assertEquals(
        List.of("big@0 1.1", "sundial@1 1", "x@2 1.3", "yz@3 1"),
        words(options.withLabels(LabelKind.DEWEY), xml));
  }

  @Test
  void stopWordsKeepTheirPositionsAcrossTags() throws IOException {
    XmlOptions options = DEFAULTS.withAnalyzer("english").withLabels(LabelKind.NONE);
    assertEquals(List.of("dai@4", "end@1"), words(options, "<r><a>The end of</a>the days</r>"));
  }

  @Test
  void eachLanguageHasItsAnalyzer() throws IOException {
    XmlOptions options = DEFAULTS.withAnalyzer("english, de=german").withLabels(LabelKind.NONE);
    assertEquals("english,de=german", options.analyzerId());
    assertEquals(options, XmlOptions.of(options.marker()));
    assertEquals(
        List.of("haus@1", "hous@0", "hous@2"),
        words(options, "<r>houses<a xml:lang='DE-ch'>Häuser<b xml:lang=''>houses</b></a></r>"));
  }

  @Test
  void aHugeWordIsShortened() throws IOException {
    XmlOptions options = DEFAULTS.withAnalyzer("whole", new KeywordAnalyzer());
    String word = "w".repeat(100_000);
    List<String> words = words(options, "<r a='" + word + "'>" + word + "<b/>" + word + "s</r>");
    assertEquals(2, words.stream().map(each -> each.substring(0, 32_760)).distinct().count());
  }

  @Test
  void refusedDocumentsLeaveTheWriterOpen() throws IOException {
    try (IndexWriter writer = writer(new XmlAnalyzer())) {
      for (String xml : List.of("<a/>", "<a>some words</a>")) {
        XmlOptions binary = DEFAULTS.withAnalyzer("binary", new ReservedByteAnalyzer());
        Field good = new XmlField("f", XmlTree.parse(xml));
        Field text = new TextField("f", xml, Field.Store.NO);
        for (List<Field> fields :
            List.of(
                List.of(good, good),
                List.of(text, text),
                List.<Field>of(new TextField("f", "<a>", Field.Store.NO)),
                List.<Field>of(new XmlField("f", XmlTree.parse("<a>x</a>"), binary)))) {
          assertThrows(IllegalArgumentException.class, () -> writer.addDocument(fields));
          writer.addDocument(List.of(text));
        }
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        assertEquals(8, reader.numDocs());
      }
    }
  }

  @Test
  void aValueBeforeTheXmlIsRefusedWithItsCause() throws IOException {
    Field plain = new TextField("f", "one two", Field.Store.NO);
    for (String xml : List.of("<r/>", "<r><a>red fox</a><b>blue whale</b></r>")) {
      Field field = new XmlField("f", XmlTree.parse(xml));
      try (IndexWriter writer = writer(DEFAULTS.wordAnalyzer())) {
        for (Field first : List.of(plain, field, new XmlField("f", XmlTree.parse("<s/>")))) {
          assertCause(refusal(writer, first, field));
          writer.addDocument(List.of(field, new TextField("g", "text", Field.Store.NO)));
        }
        refusal(writer, field, plain);
        writer.commit();
        assertEquals(3, writer.getDocStats().numDocs);
      }
      Field text = new TextField("f", xml, Field.Store.NO);
      try (IndexWriter writer = writer(new XmlAnalyzer())) {
        Field tokens = new TextField("f", DEFAULTS.wordAnalyzer().tokenStream("f", "one two"));
        assertCause(refusal(writer, text, text).getSuppressed()[0]);
        assertCause(refusal(writer, tokens, text).getSuppressed()[0]);
        writer.addDocument(List.of(text));
      }
    }
  }

  private static Exception refusal(IndexWriter writer, Field... fields) {
    return assertThrows(IllegalArgumentException.class, () -> writer.addDocument(List.of(fields)));
  }

  private static void assertCause(Throwable refusal) {
    assertTrue(refusal.toString().contains("XML must be the only value"), refusal.toString());
  }

  @Test
  void oneFieldServesManyDocuments() throws IOException {
    String[] xml = {"<a>one</a>", "<b k='v'>two</b>"};
    XmlField field = new XmlField("f", XmlTree.parse("<unused/>"));
    Function<String, Field> reuse =
        one -> {
          field.setStringValue(one);
          assertThrows(XmlException.class, () -> field.setStringValue("<open>"));
          return field;
        };
    assertEquals(index(DEFAULTS, xml), index(new KeywordAnalyzer(), reuse, xml));
    assertThrows(IllegalArgumentException.class, () -> field.setIntValue(1));
    assertThrows(IllegalArgumentException.class, () -> field.setBytesValue(new byte[1]));
  }

  @Test
  void badOptionsSayWhatIsWrong() {
    Exception unknown =
        assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withAnalyzer("klingon"));
    assertTrue(unknown.getMessage().contains("english"));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withInline("tei:hi"));
    assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withLevels(0));
    assertThrows(
        IllegalArgumentException.class,
        () -> DEFAULTS.withAnalyzer("english", new KeywordAnalyzer()));
  }

  @Test
  void everyBuiltInAnalyzerIndexes() throws IOException {
    for (String id : XmlOptions.builtInAnalyzers()) {
      assertEquals(1, words(DEFAULTS.withAnalyzer(id), "<a>lucene</a>").size(), id);
    }
  }

  private static final class ReservedByteAnalyzer extends Analyzer {
    @Override
    protected TokenStreamComponents createComponents(String fieldName) {
      BytesRef term = new BytesRef(new byte[] {(byte) 0xFF, 1});
      return new TokenStreamComponents(
          reader -> {}, new CannedBinaryTokenStream(new CannedBinaryTokenStream.BinaryToken(term)));
    }
  }
}

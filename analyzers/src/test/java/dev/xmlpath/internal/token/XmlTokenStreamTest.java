package dev.xmlpath.internal.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class XmlTokenStreamTest {

  private static final Name A = new Name(false, "", "a");
  private static final Name B = new Name(false, "", "b");
  private static final Name N = new Name(true, "", "n");

  private static XmlTokenStream stream(XmlOptions options, String xml, long maxBytes) {
    XmlTokenStream stream =
        new XmlTokenStream(options.wordRules(), options.marker(), new BufferBudget(maxBytes));
    stream.setSource("f", XmlTree.parse(xml)::encoded);
    return stream;
  }

  /** Each pair of the term as "node size upper". */
  private static List<String> pairs(XmlOptions options, String xml, BytesRef term)
      throws IOException {
    List<String> pairs = new ArrayList<>();
    try (XmlTokenStream stream = stream(options, xml, 1 << 30)) {
      stream.reset();
      PairPayload pair = new PairPayload();
      while (stream.incrementToken()) {
        if (stream.getAttribute(TermToBytesRefAttribute.class).getBytesRef().equals(term)) {
          assertTrue(pair.read(stream.getAttribute(PayloadAttribute.class).getPayload()));
          pairs.add(pair.node() + " " + pair.size() + " " + pair.upper());
        }
      }
    }
    return pairs;
  }

  @Test
  void listsEachKindOfPair() throws IOException {
    String xml = "<a><b n='x y x'> 70</b><a><b n='70.0'/></a><c>7<!---->0</c></a>";
    XmlOptions options =
        XmlOptions.defaults().withSegments(new SegmentSet(2, Set.of(List.of(A, A, B, N))));
    assertEquals(List.of("2 2 1", "6 1 5"), pairs(options, xml, XmlTerms.segment(List.of(B))));
    assertEquals(List.of("3 0 2", "7 0 6"), pairs(options, xml, XmlTerms.segment(List.of(B, N))));
    assertEquals(List.of(), pairs(options, xml, XmlTerms.segment(List.of(A, B, N))));
    assertEquals(List.of("7 0 1"), pairs(options, xml, XmlTerms.segment(List.of(A, A, B, N))));
    assertEquals(List.of("6 1 5"), pairs(options, xml, XmlTerms.rooted(List.of(A, A, B))));
    assertEquals(List.of("1 10 0", "5 2 1"), pairs(options, xml, XmlTerms.complex(A)));
    assertEquals(List.of("8 3 1"), pairs(options, xml, XmlTerms.complex(new Name(false, "", "c"))));
    assertEquals(List.of("2 2 1"), pairs(options, xml, XmlTerms.value(B, new BytesRef(" 70"))));
    assertEquals(List.of("6 1 5"), pairs(options, xml, XmlTerms.value(B, new BytesRef())));
    assertEquals(List.of("2 2 1"), pairs(options, xml, XmlTerms.number(B, 70)));
    assertEquals(List.of("7 0 6"), pairs(options, xml, XmlTerms.number(N, 70)));
    assertEquals(
        List.of("3 0 2", "3 0 2"), pairs(options, xml, XmlTerms.attributeWord(new BytesRef("x"))));
  }

  @Test
  void survivesMorePathsThanItCaches() throws IOException {
    StringBuilder xml = new StringBuilder("<a>");
    for (int i = 0; i < 70_000; i++) {
      xml.append("<e").append(i).append("/>");
    }
    BytesRef term = XmlTerms.rooted(List.of(A, B));
    assertEquals(List.of("70002 0 1"), pairs(XmlOptions.defaults(), xml + "<b/></a>", term));
  }

  @Test
  void refusesWhatWouldOverflowBeforeTheFirstToken() throws IOException {
    String deep = "<a>".repeat(500) + "<b>one two</b>".repeat(5000) + "</a>".repeat(500);
    try (XmlTokenStream stream = stream(XmlOptions.defaults(), deep, 2 << 20)) {
      Exception refusal = assertThrows(IllegalArgumentException.class, stream::reset);
      assertTrue(refusal.getMessage().contains("--split"), refusal.getMessage());
    }
  }

  @Test
  void countsNoLessThanTheWriterBuffers() throws IOException {
    String xml = "<a>" + "<b n='1'>one two three</b>".repeat(50_000) + "</a>";
    XmlTokenStream stream = stream(XmlOptions.defaults(), xml, 32 << 20);
    IndexWriterConfig config = new IndexWriterConfig().setRAMBufferSizeMB(256);
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      writer.addDocument(List.of(new TextField("f", stream)));
      double ratio = (double) stream.countedBytes() / writer.ramBytesUsed();
      assertTrue(ratio >= 1 && ratio < 1.6, "counted ÷ used = " + ratio);
    }
  }
}

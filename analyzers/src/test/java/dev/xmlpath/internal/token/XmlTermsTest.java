package dev.xmlpath.internal.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.label.LabelKind;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.junit.jupiter.api.Test;

class XmlTermsTest {

  private static final Name A = new Name(false, "urn:example", "a");
  private static final Name B = new Name(false, "urn:example", "b");
  private static final Name PLAIN = new Name(false, "", "a");
  private static final Name ID = new Name(true, "", "id");
  private static final Name HUGE = new Name(false, "語".repeat(40_000), "語".repeat(4096));

  @Test
  void segmentsSpellARepeatedNamespaceOnce() {
    assertEquals(XmlTerms.segment(List.of(A)).length + 3, XmlTerms.segment(List.of(A, B)).length);
    List<Name> names = List.of(A, B, PLAIN, A, ID);
    assertEquals(names, XmlTerms.segmentNames(XmlTerms.segment(names)));
  }

  @Test
  void rootedPathsStayShortAndLinkToTheirParents() {
    List<Name> cycle = List.of(A, B, B, PLAIN, A, HUGE, A);
    Set<BytesRef> keys = new HashSet<>();
    BytesRef parent = XmlTerms.rootedPrefix();
    for (int depth = 0; depth < 1000; depth++) {
      Name name = depth < 500 ? cycle.get(depth % 4) : cycle.get(depth % cycle.size());
      BytesRef term = XmlTerms.rooted(parent, name);
      assertEquals(name.shortened(), XmlTerms.rootedName(term));
      assertEquals(XmlTerms.rootedKey(parent), XmlTerms.rootedParentKey(term));
      assertTrue(keys.add(XmlTerms.rootedKey(term)));
      assertTrue(term.length <= (name.equals(HUGE) ? IndexWriter.MAX_TERM_LENGTH : 300));
      parent = term;
    }
  }

  @Test
  void whatIsTooLongForATermIsShortenedAndStaysDistinct() {
    BytesRef segment = XmlTerms.segment(Collections.nCopies(5, HUGE));
    assertTrue(segment.length <= IndexWriter.MAX_TERM_LENGTH);
    assertNotEquals(segment, XmlTerms.segment(Collections.nCopies(6, HUGE)));
    BytesRef word = XmlTerms.attributeWord(new BytesRef("é".repeat(50_000) + "a"));
    assertTrue(word.length <= IndexWriter.MAX_TERM_LENGTH);
    assertNotEquals(word, XmlTerms.attributeWord(new BytesRef("é".repeat(50_000) + "b")));
    String value = "x".repeat(100);
    assertNotEquals(
        XmlTerms.value(A, new BytesRef("a" + value)), XmlTerms.value(A, new BytesRef("b" + value)));
  }

  @Test
  void numbersAndChunksSortByValue() {
    double[] numbers = {Double.NEGATIVE_INFINITY, -2, -0.5, 0, 1e-9, 3, Double.POSITIVE_INFINITY};
    for (int i = 1; i < numbers.length; i++) {
      assertTrue(XmlTerms.number(A, numbers[i - 1]).compareTo(XmlTerms.number(A, numbers[i])) < 0);
    }
    assertEquals(XmlTerms.number(A, 0), XmlTerms.number(A, -0.0));
    assertTrue(XmlTerms.chunk(255).compareTo(XmlTerms.chunk(256)) < 0);
    assertEquals(70_000, XmlTerms.chunkNumber(XmlTerms.chunk(70_000)));
    assertEquals(-1, XmlTerms.chunkNumber(XmlTerms.complex(A)));
  }

  @Test
  void markersAndNamespacesReadBack() {
    SegmentSet segments = new SegmentSet(1, Set.of(List.of(A, B, ID), List.of(PLAIN, A)));
    Marker marker = new Marker(1, "english", Set.of("i", "b"), Set.of(), LabelKind.DEWEY, segments);
    assertEquals(marker, Marker.parse(marker.term()));
    Marker full = XmlOptions.defaults().withFold(true).withAside("a/b").withMarkup("tei").marker();
    assertEquals(full, Marker.parse(full.term()));
    assertTrue(segments.contains(List.of(PLAIN, A)));
    assertFalse(segments.contains(List.of(A, B)));
    BytesRef newer =
        new Marker(Marker.VERSION + 1, "", Set.of(), Set.of(), LabelKind.FXE, segments).term();
    assertThrows(IllegalArgumentException.class, () -> Marker.parse(newer));
    assertEquals(Map.entry("", "urn:x"), XmlTerms.namespaceOf(XmlTerms.namespace("", "urn:x")));
  }

  @Test
  void pairPayloadsReadBackAndForeignBytesAreToldApart() {
    BytesRefBuilder bytes = new BytesRefBuilder();
    PairPayload.write(5_000_000, 300, -7, bytes);
    bytes.append(new BytesRef("label"));
    PairPayload pair = new PairPayload();
    assertTrue(pair.read(bytes.get()));
    assertEquals(List.of(5_000_000, 300, -7), List.of(pair.node(), pair.size(), pair.upper()));
    assertEquals(new BytesRef("label"), pair.label());
    assertFalse(pair.read(new BytesRef(new byte[] {1, 2})));
    assertFalse(pair.read(new BytesRef(new byte[] {(byte) 0x81, 0, 1, 1})));
  }
}

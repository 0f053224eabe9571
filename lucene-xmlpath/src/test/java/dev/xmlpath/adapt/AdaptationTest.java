package dev.xmlpath.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.adapt.Adaptation.Change;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.oracle.RandomDocuments;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

/** Which segments are chosen, and what that does to plans and sizes. */
class AdaptationTest {
  /** Has the pairs r/a, a/b, b/c, c/d and r/x. */
  private static final String CHAIN = "<r><a><b><c><d/></c></b></a><x/></r>";

  private static XmlIndex index(int levels, String xml) throws IOException {
    XmlIndex index = XmlIndex.inMemory(XmlOptions.defaults().withLevels(levels));
    index.add("first", XmlTree.parse(xml));
    return index;
  }

  private static Workload workload(String... queries) {
    return Workload.of(List.of(queries), XPathContext.DEFAULT);
  }

  private static String paths(Adaptation adaptation, Change change) {
    return adaptation.segments(change).stream()
        .map(Adaptation.Segment::path)
        .collect(Collectors.joining(" "));
  }

  private static String plan(XmlIndex index, String xpath) throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      return snapshot.searcher().plan(snapshot.parse(xpath));
    }
  }

  @Test
  void addsByFallingSupportAsManyAsItDrops() throws IOException {
    try (XmlIndex index = index(2, CHAIN)) {
      Adaptation plan = index.planAdaptation(workload("//a/b/c/d", "//b/c/d", "//r", "//r"), 0.25);
      assertEquals("r/a r/x", paths(plan, Change.DROP));
      assertEquals("b/c c/d a/b", paths(plan, Change.KEEP));
      assertEquals("b/c/d a/b/c", paths(plan, Change.ADD));
    }
  }

  @Test
  void addsNothingBelowTheMinimumOrAbsentFromTheData() throws IOException {
    try (XmlIndex index = index(2, CHAIN)) {
      Adaptation plan = index.planAdaptation(workload("//a/b/c | //a/b/x", "//a/b/x", "//a"), 0.5);
      assertEquals("a/b", paths(plan, Change.KEEP));
      assertEquals("", paths(plan, Change.ADD));
    }
  }

  @Test
  void aMinimumOfZeroDropsNothing() throws IOException {
    try (XmlIndex index = index(3, CHAIN)) {
      Adaptation done = index.adapt(workload("//a/b/c/d"), 0);
      assertEquals(done.segments(), done.segments(Change.KEEP));
      assertEquals(3, index.options().levels());
      assertEquals(done.bytesBefore(), done.bytesAfter());
    }
  }

  @Test
  void aSecondAdaptationHasAsMuchRoomAsTheFirst() throws IOException {
    try (XmlIndex index = index(2, CHAIN)) {
      assertEquals(5, index.adapt(workload("//x"), 0.5).segments(Change.DROP).size());
      Adaptation again = index.adapt(workload("//a/b/c/d"), 0.5);
      assertEquals("a/b b/c c/d a/b/c b/c/d", paths(again, Change.ADD));
      Adaptation third = index.planAdaptation(workload("//a/b/c/d"), 0.5);
      assertEquals(third.segments(), third.segments(Change.KEEP));
    }
  }

  @Test
  void aLongSegmentSavesJoinsInOldAndLaterDocuments() throws IOException {
    // So many rooted paths end in a/b/c that reading them all is no short cut.
    String xml =
        IntStream.range(0, 500)
            .mapToObj(i -> "<s" + i + "><a><b><c/></b></a><b><c/></b></s" + i + ">")
            .collect(Collectors.joining("", "<r>", "</r>"));
    String query = "//a/b/c";
    try (XmlIndex index = index(2, xml)) {
      long hits = index.count(query);
      assertFalse(plan(index, query).contains("joins: 0"), plan(index, query));
      index.adapt(workload(query), 0.02);
      assertEquals(hits, index.count(query));
      index.add("later", index.get("first").orElseThrow());
      assertEquals(2 * hits, index.count(query));
      String plan = plan(index, query);
      assertEquals(2, plan.lines().filter(line -> line.contains("segment a/b/c")).count(), plan);
      assertEquals(2, plan.lines().filter(line -> line.contains("joins: 0")).count(), plan);
    }
  }

  @Test
  void theEstimateIsNearTheMeasuredBytes() throws IOException {
    XmlTree tree = XmlTree.parse(RandomDocuments.document(new Random(2), 20_000).toString());
    for (Storage storage : Storage.values()) {
      try (XmlIndex index =
          XmlIndex.open(new ByteBuffersDirectory(), XmlOptions.defaults(), storage)) {
        index.add("large", tree);
        Workload workload = workload("//a/b/c", "//b/a/a");
        Adaptation plan = index.planAdaptation(workload, 0.02);
        Adaptation done = index.adapt(workload, 0.02);
        assertTrue(done.bytesAfter() < 0.8 * done.bytesBefore(), done.toString());
        assertEquals(1, (double) plan.bytesAfter() / done.bytesAfter(), 0.05);
      }
    }
  }

  @Test
  void moreSegmentsThanAMarkerHoldsAreCutToTheBestSupported() throws IOException {
    List<String> names = IntStream.range(0, 3000).mapToObj(i -> "a-rather-long-name" + i).toList();
    String xml = names.stream().collect(Collectors.joining("/><", "<r><x/><", "/></r>"));
    List<String> queries = new ArrayList<>(names.stream().map(name -> "//r/" + name).toList());
    queries.add(queries.get(999));
    try (XmlIndex index = index(2, xml)) {
      Adaptation done = index.adapt(Workload.of(queries, XPathContext.DEFAULT), 0.0001);
      assertEquals("r/" + names.get(999), done.segments(Change.KEEP).get(0).path());
      assertTrue(done.segments(Change.KEEP).size() > 1000);
      assertTrue(done.segments(Change.DROP).size() > 1000);
      assertEquals(1, index.count(queries.get(998)));
    }
  }

  @Test
  void wrongCallsAreRefused() throws IOException {
    try (XmlIndex index = index(2, CHAIN);
        XmlIndex empty = XmlIndex.inMemory()) {
      for (double share : new double[] {-0.1, 2, Double.NaN}) {
        assertThrows(IllegalArgumentException.class, () -> index.adapt(workload("a"), share));
      }
      assertThrows(IllegalArgumentException.class, () -> index.adapt(workload(), 0.1));
      assertThrows(IllegalArgumentException.class, () -> empty.adapt(workload("a"), 0.1));
      assertEquals(2, index.options().levels());
    }
  }
}

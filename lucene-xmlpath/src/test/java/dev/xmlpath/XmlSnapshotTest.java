package dev.xmlpath;

import static dev.xmlpath.XmlIndexTest.texts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which commit a search sees, how long that stays open, and the order of its documents. */
class XmlSnapshotTest {
  @TempDir Path folder;

  private static XmlTree tree(Object text) {
    return XmlTree.parse("<a>" + text + "</a>");
  }

  private static IndexReader latestReader(XmlIndex index) throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      return snapshot.lucene().getIndexReader();
    }
  }

  @Test
  void theCollectorReleasesHitsButNoSearcher() throws Exception {
    try (XmlIndex index = XmlIndex.open(folder)) {
      index.add("a", tree(1));
      XmlSearcher kept = index.snapshot().searcher();
      index.add("a", tree(2));
      assertEquals(List.of("2"), texts(index, "/a"));
      IndexReader ofHits = latestReader(index);
      index.add("a", tree(3));
      for (int i = 0; i < 500 && ofHits.getRefCount() > 0; i++) {
        System.gc();
        Thread.sleep(5);
        assertEquals(1, index.count("/a"));
      }
      assertEquals(0, ofHits.getRefCount());
      assertEquals(1, kept.count(XmlPathQuery.parse(XmlIndex.XML_FIELD, "/a[. = 1]")));
    }
  }

  @Test
  void closingAStreamReleasesItsCommitAndNoOtherHits() throws IOException {
    try (XmlIndex index = XmlIndex.open(folder)) {
      index.add("a", tree("<b>1</b><b>2</b>"));
      IndexReader reader = latestReader(index);
      Stream<XmlHit> other = index.stream("//b");
      XmlHit hit;
      try (Stream<XmlHit> hits = index.stream("//b")) {
        index.add("a", tree(3));
        hit = hits.findFirst().orElseThrow();
        assertEquals("1", hit.text());
      }
      assertThrows(AlreadyClosedException.class, hit::text);
      assertEquals(List.of("1", "2"), other.parallel().map(XmlHit::text).toList());
      other.close();
      assertEquals(List.of("3"), texts(index, "/a"));
      assertEquals(0, reader.getRefCount());
    }
  }

  @Test
  void seesEveryCommitOfAnotherWriterAtOnceAndAFolderThatWasFilledAnew() throws IOException {
    Path place = folder.resolve("index");
    try (XmlIndex index = XmlIndex.open(place)) {
      for (int commits : new int[] {1, 1, 2, 1}) {
        IOUtils.rm(place);
        try (XmlIndex other = XmlIndex.open(place)) {
          String text = "";
          for (int i = 0; i < commits; i++) {
            text = "t" + System.nanoTime();
            other.add("a", XmlTree.parse("<P:a xmlns:P='urn:a'>P</P:a>".replace("P", text)));
          }
          assertEquals(List.of(text), texts(index, "/" + text + ":a"));
          if (commits == 2) {
            other.add("a", tree(1));
            other.add("a", tree(2));
            assertEquals(List.of("2"), texts(index, "/a"));
          }
        }
      }
    }
  }

  /** Leaves of several blocks: in order, in runs that overlap, and shuffled; with deletions. */
  @Test
  void hitsComeByNameWhateverTheOrderOfAdding() throws IOException {
    long seed = System.nanoTime();
    Random random = new Random(seed);
    List<String> names = new ArrayList<>();
    IntStream.range(0, 7000).forEach(i -> names.add("f" + i / 2500 + "#" + (i % 2500 + 1)));
    List<List<Integer>> leaves = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    IntStream.range(0, names.size())
        .forEach(i -> leaves.get(Math.min(2, random.nextInt(4))).add(i));
    Collections.shuffle(leaves.get(1), random);
    Collections.rotate(leaves.get(2), 1 + random.nextInt(3000));
    Collections.shuffle(leaves.get(2).subList(900, 1200), random);
    try (XmlIndex index = XmlIndex.inMemory()) {
      for (List<Integer> leaf : leaves) {
        try (XmlBatch batch = index.batch()) {
          for (int i : leaf) {
            batch.add(
                names.get(i), tree((i % 211 == 0 ? "<rare/>" : "") + (i > 6000 ? "<late/>" : "")));
          }
          batch.remove(names.get(3));
          batch.commit();
        }
      }
      assertOrder(index, "//rare", IntStream.range(0, 7000).filter(i -> i % 211 == 0), names, seed);
      assertOrder(index, "//late", IntStream.range(6001, 7000), names, seed);
      assertOrder(index, "/a", IntStream.range(0, 7000).filter(i -> i != 3), names, seed);
      assertOrder(index, "//rare", IntStream.range(0, 7000).filter(i -> i % 211 == 0), names, seed);
      names.remove(3);
      assertEquals(names, index.names(), "seed " + seed);
    }
  }

  private static void assertOrder(
      XmlIndex index, String xpath, IntStream expected, List<String> names, long seed)
      throws IOException {
    try (Stream<XmlHit> hits = index.stream(xpath)) {
      assertEquals(
          expected.mapToObj(names::get).toList(),
          hits.map(XmlHit::document).toList(),
          xpath + ", seed " + seed);
    }
  }
}

package dev.xmlpath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.store.IndexSettings;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.LockObtainFailedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlIndexTest {
  @TempDir Path folder;

  static List<String> texts(XmlIndex index, String xpath) throws IOException {
    List<String> texts = new ArrayList<>();
    index.select(xpath).forEach(hit -> texts.add(hit.text()));
    return texts;
  }

  private static XmlTree tree(Object text) {
    return XmlTree.parse("<a>" + text + "</a>");
  }

  @Test
  void addsReplacesGetsAndRemoves() throws IOException {
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertEquals(0, index.count("//a"));
      index.add("b", tree("old"));
      index.add("a", tree("<b k='v'>x</b>"));
      index.add("b", tree("new"));
    }
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertEquals(List.of("x", "new"), texts(index, "/a"));
      assertEquals(List.of("new"), texts(index, "doc('b')/a"));
      XmlHit hit = index.select("//b").iterator().next();
      assertEquals(
          List.of("a", "/a[1]/b[1]", "<b k=\"v\">x</b>", "1.1"),
          List.of(hit.document(), hit.path(), hit.xml(), hit.dewey().toString()));
      assertEquals("<a>new</a>", index.get("b").orElseThrow().toXml());
      assertEquals(List.of(1, 0), List.of(index.remove("b"), index.remove("b")));
      assertEquals(Optional.empty(), index.get("b"));
      assertEquals(1, index.check().documents());
    }
  }

  @Test
  void ordersByNameAndRecordsByNumber() throws IOException {
    List<String> names = new ArrayList<>(List.of("a"));
    for (int record = 1; record <= 120; record++) {
      names.add("b#" + record);
    }
    names.addAll(List.of("b c", "b#x", "é"));
    List<String> shuffled = new ArrayList<>(names);
    Collections.shuffle(shuffled, new Random(1));
    try (XmlIndex index = XmlIndex.inMemory()) {
      for (int from = 0; from < names.size(); from += 31) {
        try (XmlBatch batch = index.batch()) {
          for (String name : shuffled.subList(from, from + 31)) {
            batch.add(name, tree(name));
          }
          batch.commit();
        }
      }
      assertEquals(names, index.names());
      assertEquals(names, texts(index, "//a"));
      assertEquals(List.of("b#9", "b#19"), texts(index, "//a[. = 'b#19' or . = 'b#9']"));
      index.add("b#7", tree("seven"));
      assertEquals("seven", texts(index, "doc('b')/a").get(6));
      assertEquals(120, index.remove("b"));
    }
  }

  @Test
  void aBatchTakesEffectWholeOrNotAtAll() throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("kept", tree(1));
      XmlBatch batch = index.batch();
      batch.add("other", tree(2));
      batch.remove("kept");
      assertEquals(List.of("kept"), index.names());
      assertThrows(IllegalStateException.class, () -> index.add("third", tree(3)));
      batch.close();
      assertThrows(AlreadyClosedException.class, batch::commit);
      assertEquals(List.of("kept"), index.names());
    }
  }

  @Test
  void hitsOutliveLaterChanges() throws IOException {
    try (XmlIndex index = XmlIndex.open(folder)) {
      index.add("a", tree("first"));
      XmlHit hit = index.select("/a").iterator().next();
      index.add("a", tree("second"));
      System.gc();
      assertEquals(List.of("second"), texts(index, "/a"));
      assertEquals("first", hit.text());
    }
  }

  @Test
  void bindsUnambiguousPrefixesAndTreatsVariablesAsText() throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("a", XmlTree.parse("<p:a xmlns:p='urn:p'>it's \"x\"</p:a>"));
      assertEquals(1, index.count("/p:a"));
      assertEquals(0, index.count("/p:a", XPathContext.DEFAULT.withNamespace("p", "urn:other")));
      assertEquals(
          1, index.count("/*[. = $v]", XPathContext.DEFAULT.withVariable("v", "it's \"x\"")));
      assertEquals(0, index.count("/*[. = $v]", XPathContext.DEFAULT.withVariable("v", "' or '1")));
    }
  }

  @Test
  void keepsItsOptions() throws IOException {
    XmlOptions options =
        XmlOptions.defaults().withAnalyzer("english").withInline("i").withLevels(3);
    XmlIndex.open(folder).close(); // An index without documents takes other options.
    try (XmlIndex index = XmlIndex.open(folder, options, Storage.STOCK)) {
      index.add("a", tree(1));
    }
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertEquals(options.marker(), index.options().marker());
      assertEquals(Storage.STOCK, index.storage());
    }
    Exception e =
        assertThrows(
            IllegalArgumentException.class, () -> XmlIndex.open(folder, XmlOptions.defaults()));
    assertTrue(e.getMessage().contains("analyzer english, not standard"), e.getMessage());
  }

  @Test
  void withoutItsCustomAnalyzerAnIndexIsSearchedButNotChanged() throws IOException {
    XmlOptions options = XmlOptions.defaults().withAnalyzer("mine", new WhitespaceAnalyzer());
    try (XmlIndex index = XmlIndex.open(folder, options)) {
      index.add("a", tree(1));
    }
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertEquals(1, index.count("/a"));
      for (int attempt = 0; attempt < 2; attempt++) {
        assertThrows(IllegalArgumentException.class, () -> index.add("b", tree(2)));
      }
    }
  }

  @Test
  void leavesOtherFoldersAndIndexesAlone() throws IOException {
    Path notes = Files.writeString(folder.resolve("_notes.txt"), "mine");
    assertRefused("holds other files");
    assertFalse(XmlIndex.exists(folder));
    Files.delete(notes);
    commit(Map.of());
    assertRefused("another program");
    commit(Map.of(IndexSettings.FORMAT_KEY, "3"));
    assertRefused("newer index format 3");
  }

  private void commit(Map<String, String> data) throws IOException {
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.setLiveCommitData(data.entrySet());
    }
  }

  private void assertRefused(String words) {
    IOException e = assertThrows(IOException.class, () -> XmlIndex.open(folder));
    assertTrue(e.getMessage().contains(words), e.getMessage());
  }

  @Test
  void twoOpenersShareAFolder() throws IOException {
    try (XmlIndex one = XmlIndex.open(folder);
        XmlIndex two = XmlIndex.open(folder)) {
      try (XmlBatch batch = one.batch()) {
        batch.add("a", tree(1));
        assertThrows(LockObtainFailedException.class, () -> two.add("b", tree(2)));
        assertEquals(0, two.count("/a"));
        batch.commit();
      }
      two.add("b", tree(2));
      assertEquals(List.of("1", "2"), texts(one, "/a"));
    }
  }

  /** Each commit moves both ends of a pair of documents, and makes enough segments to merge. */
  @Test
  void searchesAreRightDuringIndexingAndMerging() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try (XmlIndex index = XmlIndex.inMemory()) {
      List<Future<?>> writers = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        writers.add(threads.submit(() -> advance(index, 20)));
      }
      do {
        List<String> seen = texts(index, "//step | //total");
        int steps = Math.max(0, seen.size() - 1);
        for (int i = 0; i < seen.size(); i++) {
          assertEquals(String.valueOf(Math.min(i + 1, steps)), seen.get(i), seen.toString());
        }
      } while (!writers.stream().allMatch(Future::isDone));
      for (Future<?> writer : writers) {
        writer.get();
      }
      assertEquals(List.of("40"), texts(index, "//total"));
      assertTrue(index.check().segments() < 20, "no merge ran");
    } finally {
      threads.shutdown();
    }
  }

  private static int advance(XmlIndex index, int times) throws IOException {
    for (int i = 0; i < times; i++) {
      try (XmlBatch batch = index.batch()) {
        int next = batch.before().documents("step").length + 1;
        batch.add("step#" + next, tree("<step>" + next + "</step>"));
        batch.add("total", tree("<total>" + next + "</total>"));
        batch.commit();
      }
    }
    return times;
  }
}

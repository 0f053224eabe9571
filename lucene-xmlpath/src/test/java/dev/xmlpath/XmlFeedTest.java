package dev.xmlpath;

import static dev.xmlpath.XmlIndexTest.texts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.LockObtainFailedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlFeedTest {
  @TempDir Path folder;

  private static XmlTree tree(Object text) {
    return XmlTree.parse("<a>" + text + "</a>");
  }

  @Test
  void itsIndexSeesChangesAtOnceAndOthersAtTheCommit() throws IOException {
    try (XmlIndex index = XmlIndex.open(folder);
        XmlIndex other = XmlIndex.open(folder)) {
      XmlFeed feed = index.feed(Duration.ZERO);
      feed.add("b", tree(1));
      XmlHit early = index.select("/a").iterator().next();
      feed.add("a", tree(2));
      feed.add("b", tree(3));
      assertEquals(List.of("2", "3"), texts(index, "/a"));
      assertEquals(List.of(), texts(other, "/a"));
      assertThrows(LockObtainFailedException.class, () -> other.add("c", tree(4)));
      assertThrows(IllegalStateException.class, () -> index.feed(Duration.ZERO));
      feed.commit();
      feed.remove("a");
      assertEquals(List.of("3"), texts(index, "/a"));
      assertEquals(List.of("2", "3"), texts(other, "/a"));
      feed.close();
      assertThrows(AlreadyClosedException.class, () -> feed.add("c", tree(4)));
      other.add("c", tree(4));
      assertEquals(List.of("3", "4"), texts(index, "/a"));
      assertEquals("1", early.text());
    }
  }

  @Test
  void aLagHoldsChangesBackUntilACommitAndClosingTheIndexKeepsThem() throws IOException {
    try (XmlIndex index = XmlIndex.open(folder)) {
      XmlFeed feed = index.feed(Duration.ofDays(1));
      feed.add("a", tree(1));
      assertEquals(0, index.count("/a"));
      feed.commit();
      assertEquals(1, index.count("/a"));
      feed.add("b", tree(2));
    }
    try (XmlIndex index = XmlIndex.open(folder)) {
      assertEquals(List.of("1", "2"), texts(index, "/a"));
    }
  }

  @Test
  void editsTakeTurnsWithThreadsThatFeed() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    try (XmlIndex index = XmlIndex.inMemory();
        XmlFeed feed = index.feed(Duration.ZERO)) {
      List<Callable<Integer>> tasks = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        String name = "d" + i;
        boolean edits = i % 10 == 0;
        tasks.add(
            () -> {
              feed.add(name, tree("<b/>"));
              assertEquals(1, index.count("doc('" + name + "')/a/b"));
              return edits
                  ? index.edit("insert node <c/> into doc('" + name + "')/a").documents()
                  : 0;
            });
      }
      for (Future<Integer> task : threads.invokeAll(tasks)) {
        task.get();
      }
      assertEquals(List.of(30L, 3L), List.of(index.count("/a"), index.count("//c")));
    } finally {
      threads.shutdown();
    }
  }
}

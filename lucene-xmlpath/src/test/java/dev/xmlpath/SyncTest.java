package dev.xmlpath;

import static dev.xmlpath.XmlIndexTest.texts;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncTest implements XmlFiles.Listener {
  @TempDir Path folder;
  private Path docs;
  private final Directory directory = new ByteBuffersDirectory();
  private XmlIndex index;
  private final List<String> told = new ArrayList<>();
  private String synced = "";

  @BeforeEach
  void open() throws IOException {
    index = XmlIndex.open(directory, XmlOptions.defaults(), Storage.XMLPATH);
    docs = Files.createDirectory(folder.resolve("docs"));
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  @Override
  public void failed(String message, Exception cause) {
    warning(message);
  }

  @Override
  public void warning(String message) {
    told.add(message.replace(folder + "/", ""));
  }

  @Override
  public void synced(int unchangedFiles, long removedDocuments) {
    synced = unchangedFiles + " kept, " + removedDocuments + " removed";
  }

  private Path write(String name, String content) throws IOException {
    Path file = docs.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  private String sync(XmlFiles files) throws IOException {
    told.clear();
    return index.add(files.withSync(), this).files() + " read, " + synced;
  }

  private String sync() throws IOException {
    return sync(XmlFiles.of(docs));
  }

  private List<String> ledgers() throws IOException {
    return Arrays.stream(directory.listAll()).filter(file -> file.startsWith("sources")).toList();
  }

  @Test
  void doesOnlyWhatChangedInOneCommit() throws IOException, InterruptedException {
    Path same = write("a.xml", "<a>1</a>");
    Path rewritten = write("b.xml", "<a>2</a>");
    write("sub/c.xml", "<a>3</a>");
    write("../docs2/d.xml", "<a>other</a>");
    Thread.sleep(30); // Older files are judged by their times.
    index.add(XmlFiles.of(docs, folder.resolve("docs2")), this);
    index.add(docs + "/given.xml", XmlTree.parse("<a>given</a>"));
    assertEquals("0 read, 3 kept, 0 removed", sync());

    Files.setLastModifiedTime(same, FileTime.fromMillis(0));
    FileTime time = Files.getLastModifiedTime(rewritten);
    Files.setLastModifiedTime(write("b.xml", "<a>4</a>"), time);
    Files.delete(docs.resolve("sub/c.xml"));
    write("e.xml", "<a>5</a>");
    Thread.sleep(30);
    long commit = SegmentInfos.getLastCommitGeneration(directory);
    assertEquals("2 read, 1 kept, 1 removed", sync());
    assertEquals(commit + 1, SegmentInfos.getLastCommitGeneration(directory));
    assertEquals(List.of("1", "4", "5", "given", "other"), texts(index, "/a"));
    assertEquals(List.of(), told);
    assertEquals(1, ledgers().size());

    index.remove(same.toString());
    assertEquals("1 read, 2 kept, 0 removed", sync());
  }

  @Test
  void aFileChangesWithWhatItRefersToAndHowItIsRead() throws IOException {
    write("a.dtd", "<!ENTITY e '1'>");
    for (String name : List.of("a.xml", "b.xml")) {
      write(name, "<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>");
    }
    write(
        "c.xml",
        "<a><include xmlns='http://www.w3.org/2001/XInclude' href='t' parse='text'>"
            + "<fallback>none</fallback></include></a>");
    XmlFiles files = XmlFiles.of(docs).withReader(XmlReader.DEFAULT.withXInclude()).withThreads(1);
    sync();
    assertEquals("3 read, 0 kept, 0 removed", sync(files));
    write("a.dtd", "<!ENTITY e '2'>");
    assertEquals("2 read, 1 kept, 0 removed", sync(files));
    write("t", "3");
    assertEquals("1 read, 2 kept, 0 removed", sync(files));
    assertEquals(List.of("2", "2", "3"), texts(index, "/a"));
  }

  @Test
  void aPartOfAFolderCanBeSyncedAndAWiderOneReachesFurther() throws IOException {
    write("a.dtd", "<!ATTLIST a k CDATA '1'>");
    Path file = write("sub/a.xml", "<!DOCTYPE a SYSTEM '../a.dtd'><a/>");
    sync(XmlFiles.of(file));
    assertEquals(0, index.count("//@k"));
    assertEquals("1 read, 0 kept, 0 removed", sync());
    assertEquals(1, index.count("//@k"));
    for (Path part : List.of(file, docs.resolve("sub"), docs)) {
      assertEquals("0 read, 1 kept, 0 removed", sync(XmlFiles.of(part)));
    }
  }

  @Test
  void editsLastUntilTheirFileChangesAndThenAreToldOf() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      write(name + ".xml", "<a>" + name + "</a>");
    }
    sync();
    index.edit("insert node '!' into /a");
    write("a.xml", "<a>a</a>");
    write("b.xml", "<a>new</a>");
    Files.delete(docs.resolve("c.xml"));
    XmlFiles.Listener refusing =
        new XmlFiles.Listener() {
          @Override
          public void failed(String message, Exception cause) {}

          @Override
          public void warning(String message) {
            throw new IllegalArgumentException(message);
          }
        };
    assertThrows(
        IllegalArgumentException.class, () -> index.add(XmlFiles.of(docs).withSync(), refusing));
    assertEquals(List.of("a!", "b!", "c!"), texts(index, "/a"));

    assertEquals("1 read, 1 kept, 1 removed", sync());
    assertEquals(List.of("a!", "new"), texts(index, "/a"));
    assertTrue(
        told.toString().matches(".docs/b.xml: its edits.*docs/c.xml: its edits.*"), "" + told);
    told.clear();
    index.add(XmlFiles.of(docs), this);
    assertTrue(told.size() == 1 && told.get(0).startsWith("docs/a.xml: its edits"), "" + told);
  }

  @Test
  void recordsFollowTheirFile() throws IOException {
    Path file = write("a.xml", "<all><r>1</r><r>2</r><r>3</r></all>");
    XmlFiles files = XmlFiles.of(file).withSplit(SplitPath.parse("//r"));
    sync(files);
    index.remove(file + "#2");
    assertEquals("0 read, 1 kept, 0 removed", sync(files));
    write("a.xml", "<all><r>4</r><r>5</r></all>");
    assertEquals("1 read, 0 kept, 0 removed", sync(files));
    assertTrue(told.get(0).startsWith("docs/a.xml: its edits"), told.get(0));
    Files.delete(file);
    assertEquals("0 read, 0 kept, 2 removed", sync(files));
    assertEquals(List.of(), told);
    sync(files);
    assertEquals(List.of("docs/a.xml: no such file or folder"), told);
  }

  @Test
  void nothingIsRemovedThatMayStillBeThere() throws IOException {
    write("a.xml", "<a>1</a>");
    write("b.dita", "<a>2</a>");
    sync(XmlFiles.of(docs).withAllXml());
    write("a.xml", "<a>");
    for (int run = 0; run < 2; run++) {
      assertEquals("0 read, 0 kept, 0 removed", sync());
      assertTrue(told.get(0).startsWith("docs/a.xml:1:"), told.get(0));
    }
    Files.move(docs, folder.resolve("unmounted"));
    assertEquals("0 read, 0 kept, 0 removed", sync());
    assertEquals(List.of("docs: no such file or folder"), told);
    assertEquals(List.of("1", "2"), texts(index, "/a"));
  }

  @Test
  void anotherSpellingIsToldOfAndASyncKeepsTheFirst() throws IOException {
    write("sub/a.xml", "<a>1</a>");
    write("b.xml", "<a>2</a>");
    Path link = Files.createSymbolicLink(folder.resolve("link"), docs);
    index.add(docs);
    write("sub/a.xml", "<a>3</a>");
    assertEquals("1 read, 1 kept, 0 removed", sync(XmlFiles.of(link)));
    assertTrue(told.get(0).startsWith("link/b.xml is in the index already as docs/b.xml, and 1"));
    assertEquals(List.of(docs + "/b.xml", docs + "/sub/a.xml"), index.names());
    Files.delete(docs.resolve("sub/a.xml"));
    assertEquals("0 read, 1 kept, 1 removed", sync(XmlFiles.of(link)));
    told.clear();
    index.add(XmlFiles.of(Path.of("").toAbsolutePath().relativize(docs)), this);
    assertTrue(told.get(0).contains("twice"), told.get(0));
  }

  /** As an index of release 1.0 is. */
  @Test
  void withoutALedgerDocumentsAreCompared() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      index.add(write(name + ".xml", "<a>1</a>").toString(), XmlTree.parse("<a>1</a>"));
    }
    index.add(docs + "/no-file", XmlTree.parse("<a>3</a>"));
    write("b.xml", "<a>2</a>");
    Files.delete(docs.resolve("c.xml"));
    assertEquals(List.of(), ledgers());
    assertEquals("2 read, 0 kept, 1 removed", sync());
    assertTrue(told.toString().matches(".docs/b.xml: replaced.*docs/c.xml: removed.*"), "" + told);
    assertEquals(List.of("1", "2", "3"), texts(index, "/a"));
    assertEquals("0 read, 2 kept, 0 removed", sync());
  }
}

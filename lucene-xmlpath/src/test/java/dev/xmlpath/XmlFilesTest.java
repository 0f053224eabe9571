package dev.xmlpath;

import static dev.xmlpath.XmlIndexTest.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex.Storage;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlRecords.LeftOut;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlFilesTest implements XmlFiles.Listener {
  @TempDir Path folder;
  private XmlIndex index;
  private final List<String> failures = new ArrayList<>();
  private final List<LeftOut> leftOut = new ArrayList<>();
  private long remaining = -1;

  @BeforeEach
  void open() throws IOException {
    index = XmlIndex.inMemory();
  }

  @AfterEach
  void close() throws IOException {
    index.close();
  }

  @Override
  public void failed(String message, Exception cause) {
    failures.add(message.replace(folder + "/", ""));
  }

  @Override
  public void leftOut(String file, LeftOut content) {
    leftOut.add(content);
  }

  @Override
  public void progress(long done, long total) {
    remaining = total - done;
  }

  private Path write(String name, String content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  private List<String> names() throws IOException {
    return index.names().stream().map(name -> name.replace(folder + "/", "")).toList();
  }

  private static List<String> numbers(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
  }

  private static String records(int count) {
    return numbers(count).stream().collect(Collectors.joining("</r><r>", "<all><r>", "</r></all>"));
  }

  private XmlFiles.Added split(Path path) throws IOException {
    return index.add(XmlFiles.of(path).withSplit(SplitPath.parse("/all/r")).withThreads(3), this);
  }

  @Test
  void findsXmlFilesOnce() throws IOException {
    Path twice = write("a b.XML", "<a>1</a>");
    write("sub/c.xml", "<a>2</a>");
    write("sub/d.xml.ko", "<a>3</a>");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("z.Xml.GZ")))) {
      out.write("<a>4</a>".getBytes(UTF_8));
    }
    Files.createSymbolicLink(folder.resolve("sub/loop"), folder);
    XmlFiles.Added added = index.add(XmlFiles.of(folder.resolve("sub/../."), twice), this);
    assertEquals(List.of("a b.XML", "sub/c.xml", "z.Xml.GZ"), names());
    assertEquals(List.of(3, 0, 0L), List.of(added.files(), added.failures(), remaining));
    index.add(XmlFiles.of(folder).withInclude(List.of("*.xml.??", "nothing/*")), this);
    assertEquals(numbers(4), texts(index, "/a"));
  }

  @Test
  void dtdsComeFromTheFolderGiven() throws IOException {
    write("style/a.dtd", "<!ENTITY e 'text'>");
    Path page = write("pages/a.xml", "<!DOCTYPE a SYSTEM '../style/a.dtd'><a>&e;</a>");
    assertThrows(XmlException.class, () -> index.add(page));
    index.add(folder);
    assertEquals(List.of("text"), texts(index, "/a"));
  }

  @Test
  void aBadFileIsReportedAndKeepsItsOldVersion() throws IOException {
    index.add(write("a.xml", "<a>old</a>"));
    write("a.xml", "<a>\n<b></a>");
    for (String number : numbers(30)) {
      write("good" + number + ".xml", "<b/>");
    }
    assertThrows(XmlException.class, () -> index.add(folder));
    assertEquals(List.of("a.xml"), names());

    Path empty = Files.createDirectory(folder.resolve("empty"));
    index.add(XmlFiles.of(folder, folder.resolve("gone.xml"), empty).withThreads(4), this);
    assertEquals(
        List.of(
            "gone.xml: no such file or folder",
            "empty: holds no *.xml or *.xml.gz file; choose other names with --include",
            "a.xml:2:6: Unexpected close tag </a>; expected </b>."),
        failures);
    assertEquals(List.of("old"), texts(index, "/a"));
    assertEquals(30, index.count("/b"));
  }

  @Test
  void recordsAreReplacedAllTogether() throws IOException {
    Path file = write("a.xml", records(2));
    index.add(file);
    assertEquals(5000, split(write("a.xml", records(5000))).documents());
    assertEquals(numbers(5000), texts(index, "/all/r"));
    assertEquals(0, remaining);

    split(write("a.xml", records(6000).replace("<r>5999", "<r>&")));
    assertTrue(failures.get(0).startsWith("a.xml:1:"), failures.toString());
    assertEquals(numbers(5000), texts(index, "/all/r"));

    split(write("a.xml", records(2)));
    assertEquals(List.of("a.xml#1", "a.xml#2"), names());
    index.add(file);
    assertEquals(List.of("a.xml"), names());
    split(write("a.xml", "<all/>"));
    assertEquals(List.of(), names());
  }

  @Test
  void splitsManyFilesAndSaysWhatIsLeftOut() throws IOException {
    for (int i = 1; i <= 9; i++) {
      write(i + ".xml", records(300));
    }
    write("head.xml", "<all><h>abc</h><r/></all>");
    write("other.xml", "<all><x/></all>");
    assertEquals(2701, split(folder).documents());
    assertEquals(numbers(300), texts(index, "doc('" + folder + "/7.xml')//r"));
    assertEquals(List.of(new LeftOut(1, 3, 0)), leftOut);
    assertEquals(1, failures.size());
    assertTrue(failures.get(0).startsWith("other.xml: no element matches"), failures.get(0));
  }

  /** The disk fills at each file in turn, until there is room for all. */
  @Test
  void aFullDiskLeavesTheLastCommitAndAUsableIndex() throws IOException {
    AtomicInteger room = new AtomicInteger(Integer.MAX_VALUE);
    Directory disk =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexOutput createOutput(String name, IOContext context) throws IOException {
            if (room.getAndDecrement() <= 0) {
              throw new IOException("No space left on device");
            }
            return super.createOutput(name, context);
          }
        };
    index.close();
    index = XmlIndex.open(disk, XmlOptions.defaults(), Storage.XMLPATH);
    split(write("a.xml", records(3)));
    Path file = write("a.xml", records(20));
    int files = 0;
    for (; index.count("//r") == 3; files++) {
      room.set(files);
      try {
        split(file);
      } catch (IOException e) {
        assertEquals("No space left on device", e.getMessage());
        assertEquals(3, index.check().documents());
      }
    }
    assertTrue(files > 5);
    assertEquals(numbers(20), texts(index, "//r"));
    assertEquals(List.of(), failures);
  }
}

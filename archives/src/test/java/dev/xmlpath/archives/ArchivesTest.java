package dev.xmlpath.archives;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlLimits;
import dev.xmlpath.xml.XmlReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ArchivesTest implements XmlFiles.Listener {
  @TempDir Path folder;
  private XmlIndex index;
  private final List<String> failures = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long remaining = -1;
  private String synced = "";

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
  public void warning(String message) {
    warnings.add(message.replace(folder + "/", ""));
  }

  @Override
  public void synced(int unchangedFiles, long removedDocuments) {
    synced = unchangedFiles + " unchanged, " + removedDocuments + " removed";
  }

  @Override
  public void progress(long done, long total) {
    remaining = total - done;
  }

  /** Packs names and contents, in turn, as the extension says. A zip is not deflated. */
  private Path pack(String name, String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (!name.contains(".tar")) {
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        zip.setLevel(Deflater.NO_COMPRESSION);
        for (int i = 0; i < members.length; i += 2) {
          zip.putNextEntry(new ZipEntry(members[i]));
          zip.write(members[i + 1].getBytes(UTF_8));
        }
      }
      return Files.write(folder.resolve(name), bytes.toByteArray());
    }
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, "UTF-8")) {
      for (int i = 0; i < members.length; i += 2) {
        boolean link = members[i + 1].startsWith("->");
        byte[] content = link ? new byte[0] : members[i + 1].getBytes(UTF_8);
        TarArchiveEntry entry =
            new TarArchiveEntry(
                members[i], link ? TarConstants.LF_SYMLINK : TarConstants.LF_NORMAL, true);
        entry.setLinkName(link ? members[i + 1].substring(2) : "");
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    }
    return name.endsWith(".tar")
        ? Files.write(folder.resolve(name), bytes.toByteArray())
        : compress(name, bytes.toByteArray());
  }

  /** Writes the two halves as two streams. */
  private Path compress(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String extension = name.substring(name.lastIndexOf('.') + 1);
    String format = extension.replace("bz2", "bzip2").replace("zst", "zstd");
    int half = content.length / 2;
    for (int[] range : new int[][] {{0, half}, {half, content.length - half}}) {
      try (OutputStream out =
          format.equals("xz")
              ? new XZOutputStream(bytes, new LZMA2Options(0))
              : new CompressorStreamFactory().createCompressorOutputStream(format, bytes)) {
        out.write(content, range[0], range[1]);
      }
    }
    return Files.write(folder.resolve(name), bytes.toByteArray());
  }

  private XmlFiles.Added add(XmlFiles files) throws IOException {
    return index.add(files.withThreads(3), this);
  }

  /** Each document as its name and its text. */
  private List<String> held() throws IOException {
    List<String> held = new ArrayList<>();
    index
        .select("/*")
        .forEach(hit -> held.add(hit.document().replace(folder + "/", "") + "=" + hit.text()));
    return held;
  }

  private void assertFailures(String... starts) {
    failures.sort(null);
    assertEquals(starts.length, failures.size(), failures.toString());
    for (int i = 0; i < starts.length; i++) {
      assertTrue(failures.get(i).startsWith(starts[i]), failures.get(i));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.zip", "a.tar", "a.tar.gz", "a.tar.bz2", "a.tar.xz", "a.tar.zst"})
  void membersAreDocumentsAndABadOneCostsOnlyItself(String name) throws IOException {
    Path archive =
        pack(
            name,
            "./d/é.xml",
            "<!DOCTYPE a SYSTEM '../x y.dtd'><a>&e;</a>",
            "bad.xml",
            "<a>\n</b>",
            "__MACOSX/d/é.xml",
            "\0\5",
            "._b.xml",
            "\0\5",
            "t.dita",
            "<topic/>",
            "inner.zip",
            "PK",
            "/b.xml",
            "<a>2</a>",
            "../up.xml",
            "<a>3</a>",
            "x y.dtd",
            "<!ENTITY e '1'>");
    XmlFiles.Added added = add(XmlFiles.of(archive));
    assertEquals(List.of(name + "/../up.xml=3", name + "/b.xml=2", name + "/d/é.xml=1"), held());
    assertFailures(name + "/bad.xml:2:");
    assertEquals(new XmlFiles.Added(3, 3, Files.size(archive), 1), added);
    assertEquals(0, remaining);
    assertTrue(
        warnings.toString().matches(".*1 \\.dita.*within an archive.*"), warnings.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bz2", "xz", "zst"})
  void compressedFilesAreReadThroughAllStreams(String extension) throws IOException {
    Path file = compress("a.xml." + extension, "<a>one two three</a>".getBytes(UTF_8));
    byte[] bytes = Files.readAllBytes(file);
    Path cut =
        Files.write(folder.resolve("cut." + extension), Arrays.copyOf(bytes, bytes.length - 11));
    add(XmlFiles.of(file, cut));
    assertEquals(List.of("a.xml." + extension + "=one two three"), held());
    assertFailures("cut." + extension + ": the ");
    assertTrue(failures.get(0).contains("damaged or cut off"), failures.get(0));
  }

  @Test
  void anArchiveInAFolderIsReadOnlyIfIncluded() throws IOException {
    pack("a.zip", "a.xml", "<a>1</a>", "t.dita", "<a>2</a>");
    pack("b.epub", "mimetype", "text", "c.xhtml", "<?xml version='1.0'?><html>3</html>");
    pack("c.odt", "content.xml", "<a>4</a>", "unused.xml", "");
    Files.writeString(folder.resolve("d.xml"), "<a>5</a>");
    add(XmlFiles.of(folder));
    assertEquals(List.of("d.xml=5"), held());
    assertTrue(warnings.get(0).startsWith("left out 3 archives (1 .epub, "), warnings.get(0));
    add(XmlFiles.of(folder).withInclude(List.of("*.zip", "*.epub", "*.odt")));
    assertEquals(
        List.of("a.zip/a.xml=1", "b.epub/c.xhtml=3", "c.odt/content.xml=4", "d.xml=5"), held());
    assertEquals(1, add(XmlFiles.of(folder).withInclude(List.of("*.zip", "*.dita"))).files());
    assertEquals("a.zip/t.dita=2", held().get(1));
    assertFailures();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.zip", "a.tar.gz"})
  void referencesStayInsideTheArchive(String name) throws IOException {
    Files.writeString(folder.resolve("beside.xml"), "<private/>");
    String include = "<a><include xmlns='http://www.w3.org/2001/XInclude' href='%s'/></a>";
    Path archive =
        pack(
            name,
            "book.xml",
            include.replace("%s", "parts/c.part"),
            "gone.xml",
            include.replace("%s", "gone.part"),
            "out.xml",
            include.replace("%s", "../beside.xml"),
            "parts/c.part",
            "<c>" + " ".repeat(1 << 20) + "1</c>");
    add(XmlFiles.of(archive).withReader(XmlReader.DEFAULT.withXInclude()));
    assertEquals(1, index.count("/a/c[@xml:base = 'parts/c.part'][normalize-space() = '1']"));
    assertFailures(name + "/gone.xml:1:", name + "/out.xml:1:");
    assertTrue(
        failures.toString().matches(".*no member gone.part.*input's archive.*"),
        failures.toString());
  }

  @Test
  void damageInAZipIsOneMembers() throws IOException {
    Path zip =
        pack("a.zip", "a.xml", "<a>first</a>", "b.xml", "<a>second</a>", "c.xml", "<a>3</a>");
    String bytes = Files.readString(zip, ISO_8859_1);
    Files.writeString(zip, bytes.replace("second", "secomd"), ISO_8859_1);
    Path cut = Files.writeString(folder.resolve("cut.zip"), bytes.substring(0, 100), ISO_8859_1);
    add(XmlFiles.of(zip, cut, pack("none.zip", "a.txt", "text")));
    assertEquals(List.of("a.zip/a.xml=first", "a.zip/c.xml=3"), held());
    assertFailures("a.zip/b.xml: this member is damaged", "cut.zip: the ZIP", "none.zip: holds no");
  }

  @Test
  void whatInflatesPastTheLimitIsRefused() throws IOException {
    String large = "<a>" + " ".repeat(3 << 20) + "</a>";
    XmlReader strict = XmlReader.DEFAULT.withLimits(XmlLimits.DEFAULT.withMaxSize(100_000));
    add(
        XmlFiles.of(
                pack("a.tar.gz", "a.xml", large, "b.xml", "<a>1</a>"),
                compress("c.zst", large.getBytes(UTF_8)))
            .withReader(strict));
    assertEquals(List.of("a.tar.gz/b.xml=1"), held());
    assertFailures("a.tar.gz/a.xml:1:1: the document is larger", "c.zst:1:");
  }

  @Test
  void aTarMayHaveLinksRepeatsAndMoreTarsAfterIt() throws IOException {
    Path tar = pack("a.tar", "a.xml", "<a>old</a>", "a.xml", "<a>new</a>", "d/l.xml", "->../a.xml");
    Path more = pack("more.tar", "b.xml", "<a>2</a>", "out.xml", "->/beside.xml");
    Files.write(tar, Files.readAllBytes(more), StandardOpenOption.APPEND);
    add(XmlFiles.of(tar));
    assertEquals(List.of("a.tar/a.xml=new", "a.tar/b.xml=2", "a.tar/d/l.xml=new"), held());
    assertFailures("a.tar/out.xml: it is a link");
  }

  @Test
  void largeMembersAreSplitAsTheyStream() throws IOException {
    String patents = ("<?xml version='1.0'?><p><!--" + "c".repeat(9000) + "-->x</p>\n").repeat(130);
    Path tar = pack("a.tar.gz", "1.xml", patents, "2.xml", "<p>y</p>", "3.xml", patents);
    assertEquals(261, add(XmlFiles.of(tar).withSplit(SplitPath.parse("/p"))).documents());
    assertEquals(List.of("a.tar.gz/1.xml#130=x", "a.tar.gz/2.xml#1=y"), held().subList(129, 131));
    assertFailures();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.zip", "a.tar"})
  void aSyncFollowsMembers(String name) throws IOException {
    Path archive = pack(name, "a.xml", "<a>1</a>", "b.xml", "<a>2</a>", "c.xml", "<a>3</a>");
    XmlFiles files = XmlFiles.of(archive).withSync();
    add(files);
    index.edit("replace value of node /a[. = 1] with 'edited'");
    assertEquals(0, add(files).files());
    assertEquals("3 unchanged, 0 removed", synced);

    Files.write(
        archive, Arrays.copyOf(Files.readAllBytes(archive), name.endsWith("tar") ? 1024 : 99));
    add(files);
    assertFailures(name + ": the ");
    assertEquals(3, held().size());

    pack(name, "a.xml", "<a>1</a>", "b.xml", "<a>4</a>");
    assertEquals(1, add(files).files());
    assertEquals("1 unchanged, 1 removed", synced);
    assertEquals(List.of(name + "/a.xml=edited", name + "/b.xml=4"), held());
    assertEquals(List.of(), warnings);

    Files.delete(archive);
    add(files);
    assertEquals(List.of(), held());
    assertEquals(
        List.of(name + "/a.xml: its edits are discarded, since its file is gone"), warnings);
  }
}

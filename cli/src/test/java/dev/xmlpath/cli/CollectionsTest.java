package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Collections on their way into an index, and out of it. */
class CollectionsTest {
  @TempDir Path folder;
  private Path index;
  private Path docs;
  private Path out;

  @BeforeEach
  void prepare() {
    index = folder.resolve("index");
    docs = folder.resolve("docs");
    out = folder.resolve("out");
  }

  private Path write(String name, String content) throws IOException {
    Path file = docs.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  private static List<Path> files(Path under) throws IOException {
    try (Stream<Path> all = Files.walk(under)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Test
  void nothingIsPassedOverInSilence() throws IOException {
    write("a.xml", "<a/>");
    write("t/1.dita", "<?xml version='1.0'?>\n<!--" + "c".repeat(9000) + "--><topic/>");
    write("t/2.DITA", "<topic id='é'/>");
    Files.writeString(write("m.ditamap", ""), "<!DOCTYPE map><map/>", UTF_16);
    write("._a.xml", "\0\5");
    write("__MACOSX/a.xml", "\0\5");
    write(".svn/base", "<a/>");
    write("a.mod", "<?xml version='1.0' encoding='UTF-8'?><!ELEMENT a ANY>");
    write("a.html", "<!DOCTYPE html><html><br></html>");
    write("mail.txt", "<someone@example.org> wrote");
    write("empty", "");
    Cli ran = Cli.run("index", index, docs);
    assertTrue(ran.lines().get(0).startsWith("indexed 1 file"), ran.out());
    assertEquals(
        "warning: left out 3 files that look like XML (2 .dita, 1 .ditamap);"
            + " use --all-xml or --include\n",
        ran.err());
    ran = Cli.run("index", index, docs, "--all-xml", "--sync");
    assertTrue(ran.lines().get(0).matches("indexed 3 files .*; 1 file unchanged; .*"), ran.out());
    assertEquals("", ran.err());
  }

  @Test
  void includesAndANamedDtdAreOptions() throws IOException {
    Path book =
        write(
            "book.xml",
            "<!DOCTYPE b [<!ENTITY prod 'Acme'>]>"
                + "<b><include xmlns='http://www.w3.org/2001/XInclude' href='c.xml'/></b>");
    write("c.xml", "<preț>&prod;</preț>");
    assertTrue(Cli.run("query", book, "//preț").err().contains("--xinclude"));
    Cli ran = Cli.run("query", book, "//preț", "--fields", "text", "--xinclude");
    assertEquals(List.of("∏"), ran.lines());
    assertTrue(ran.err().contains("&prod;") && ran.err().contains("--dtd"), ran.err());
    ran = Cli.run("query", book, "//preț", "--fields", "text", "--xinclude", "--dtd", book);
    assertEquals(new Cli(0, "Acme\n", ""), ran);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xmlpath", "stock"})
  void theDoctypeAndTheLedgerOutlastEditsAndReindexing(String codec) throws IOException {
    String doctype = "<!DOCTYPE a PUBLIC '-//A//EN' 'my a.dtd' [\n<!ENTITY e 'é'>]>";
    Path file = write("a.xml", "<!--c-->" + doctype + "<a>&e;</a>");
    write("b.xml", "<?xml version='1.1'?><a>&#1;</a>");
    Cli.run("index", index, docs, "--codec", codec).lines();
    Cli.run("edit", index, "insert node <i/> into /a").lines();
    Cli.run("reindex", index, "--fold").lines();
    assertEquals(List.of("<!--c--><a>é<i/></a>"), Cli.run("get", index, file).lines());
    assertEquals(List.of("exported 2 documents to " + out), Cli.run("export", index, out).lines());
    List<Path> written = files(out);
    assertEquals(out.resolve(file.getRoot().relativize(file)), written.get(0));
    assertEquals(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + doctype + "\n<!--c--><a>é<i/></a>\n",
        Files.readString(written.get(0)));
    assertEquals(
        "<?xml version=\"1.1\" encoding=\"UTF-8\"?>\n<a>&#x1;<i/></a>\n",
        Files.readString(written.get(1)));

    Files.writeString(written.get(0), "mine");
    Cli.run("export", index, out).assertFails(1, "a.xml is there with other content");
    assertEquals("mine", Files.readString(written.get(0)));
    Cli.run("export", index, out, "--overwrite").lines();
    assertTrue(Files.readString(written.get(0)).contains(doctype));
    assertEquals(written, files(out));

    write("b.xml", "<b/>");
    Cli ran = Cli.run("index", index, docs, "--sync");
    assertTrue(ran.out().contains("1 file unchanged"), ran.out());
    assertTrue(ran.err().contains("b.xml: its edits are discarded"), ran.err());
  }

  @Test
  void exportStaysInsideItsFolderWhateverTheNames() throws IOException {
    List<String> names =
        List.of(
            "../up.xml",
            "/up.xml",
            "up.xml",
            "up.xml/in.xml",
            "..",
            "...gz",
            "a\0\\..\\b",
            "d.xml.gz#2",
            "d#2.xml",
            "𝔄".repeat(400) + "1",
            "𝔄".repeat(400) + "2",
            "deep/".repeat(1200) + "a");
    Set<String> expected = new HashSet<>();
    try (XmlIndex open = XmlIndex.open(index);
        XmlBatch batch = open.batch()) {
      for (String name : names) {
        XmlTree tree = XmlTree.parse("<a>" + names.indexOf(name) + "</a>");
        batch.add(name, tree);
        expected.add(tree.toXml());
      }
      batch.add("link/a.xml", XmlTree.parse("<a/>"));
      batch.commit();
    }
    Files.createSymbolicLink(
        Files.createDirectory(out).resolve("link"), Files.createDirectory(docs));
    Cli.run("export", index, out, "--overwrite").assertFails(1, "link/a.xml was not written");
    Set<String> found = new HashSet<>();
    for (Path file : files(folder)) {
      if (!file.startsWith(index)) {
        assertTrue(file.startsWith(out), file.toString());
        found.add(XmlTree.read(file).toXml());
      }
    }
    assertEquals(expected, found);
  }
}

package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexCommandTest {
  @TempDir Path folder;
  private Path index;
  private Path file;

  @BeforeEach
  void prepare() throws IOException {
    index = folder.resolve("index");
    file = write("a.xml", "<r><h>head</h><a>1</a><a>2</a></r>");
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private List<String> texts(String xpath) {
    return Cli.run("query", index, xpath, "--fields", "text").lines();
  }

  @Test
  void splitGetAndRemove() {
    Cli ran = Cli.run("index", index, file, "--split", "//a");
    assertTrue(ran.lines().get(0).startsWith("indexed 2 records of 1 file"), ran.out());
    assertTrue(ran.err().contains("1 element, 4 characters of text"), ran.err());
    assertEquals(List.of("<r><a>2</a></r>"), Cli.run("get", index, file + "#2").lines());
    assertEquals(2, Cli.run("get", index, folder + "/./a.xml").lines().size());
    Cli.run("get", index, "b.xml").assertFails(1, "no document b.xml", "a.xml#1");
    Cli.run("remove", index, file, "b.xml").assertFails(1, "no document b.xml");
    assertEquals(
        List.of("removed 2 documents"), Cli.run("remove", index, file, file + "#1").lines());
    assertEquals(List.of(), texts("//a"));
    Cli.run("index", index, file, "--split", "//a[1]").assertFails(2, "child and descendant");
  }

  @Test
  void optionsAreKept() throws IOException {
    Cli.run("index", index, file, "--analyzer", "elvish").assertFails(2, "elvish");
    Cli.run(
            "index",
            index,
            file,
            "--analyzer",
            "english",
            "--inline",
            "i,b",
            "--skip",
            "note",
            "--levels",
            3,
            "--labels",
            "dewey",
            "--codec",
            "stock")
        .lines();
    Cli.run("index", index, write("b.xml", "<a/>"), "--levels", 3).lines();
    Cli.run("index", index, file, "--codec", "xmlpath").assertFails(2, "other options");
    assertEquals(
        List.of(
            "{\"docs\":2,\"options\":{\"analyzer\":\"english\",\"inline\":\"b,i\",\"skip\":\"note\","
                + "\"levels\":\"3\",\"labels\":\"dewey\",\"codec\":\"stock\"}}"),
        Cli.run("check", index, "--format", "jsonl", "--fields", "docs,options").lines());
  }

  @Test
  void aBadFileFailsTheRunButNotTheOthers() throws IOException {
    Path bad =
        Files.writeString(folder.resolve("b.xml"), "<a>\n“3”</a>", Charset.forName("cp1252"));
    Cli ran = Cli.run("index", index, folder);
    ran.assertFails(1, "--encoding");
    assertTrue(ran.err().startsWith(bad + ":2:1: "), ran.err());
    assertEquals(List.of("1", "2"), texts("//a"));
    Cli.run("index", index, bad, "--encoding", "windows-1252").lines();
    assertEquals(List.of("1", "2", "“3”"), texts("//a"));
    Cli.run("index", index, bad, "--encoding", "runes").assertFails(2, "runes");
  }

  @Test
  void unreachableDtdsAreOneWarningUntilACatalogHasThem() throws IOException {
    write("b.xml", "<!DOCTYPE b PUBLIC '-//B//EN' 'urn:b'><b/>");
    write("c.xml", "<!DOCTYPE c SYSTEM 'c.dtd'><c/>");
    Cli ran = Cli.run("index", index, folder);
    assertEquals(List.of(0, 1L), List.of(ran.status(), ran.err().lines().count()), ran.err());
    write("b.dtd", "<!ATTLIST b k CDATA 'default'>");
    Path catalog =
        write(
            "catalog",
            "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>"
                + "<public publicId='-//B//EN' uri='b.dtd'/></catalog>");
    assertEquals("", Cli.run("index", index, folder.resolve("b.xml"), "--catalog", catalog).err());
    assertEquals(List.of("default"), texts("//@k"));
  }

  @Test
  void limitsAreOptions() {
    Cli.run("index", index, file, "--max-size", 10).assertFails(1, "--max-size", "--split");
    Cli.run("index", index, file, "--max-depth", 1).assertFails(1, "--max-depth");
    Cli.run("index", index, file, "--threads", 0).assertFails(2, "thread");
    Cli.run("index", index, file, "--max-size", "1k", "--max-depth", 2).lines();
  }

  @Test
  void aLockedIndexAndAFolderThatIsNone() throws IOException {
    Cli.run("check", folder).assertFails(1, "is not an index");
    Cli.run("index", folder, file).assertFails(1, "holds other files");
    Cli.run("index", file, folder).assertFails(1, "is a file");
    Cli.run("remove", index, file).assertFails(1, "no such file");
    assertFalse(Files.exists(index));
    try (XmlIndex other = XmlIndex.open(index);
        XmlBatch batch = other.batch()) {
      Cli.run("index", index, file).assertFails(1, "locked");
      batch.commit();
    }
  }

  @Test
  void checkFindsAFlippedBitInAnyFile() throws IOException {
    Cli.run("index", index, file).lines();
    List<String> report = Cli.run("check", index).lines();
    assertEquals(index + " is sound: 1 document in 1 segment", report.get(0));
    assertTrue(
        report.stream().anyMatch(line -> line.matches(" +trees +\\d+ B")), report.toString());
    try (Stream<Path> files = Files.list(index)) {
      for (Path part : files.filter(path -> !path.endsWith("write.lock")).toList()) {
        byte[] bytes = Files.readAllBytes(part);
        for (int at = 0; at < bytes.length; at += 17) {
          bytes[at] ^= 4;
          Files.write(part, bytes);
          Cli.run("check", index).assertFails(1, "damaged");
          bytes[at] ^= 4;
        }
        Files.write(part, bytes);
      }
    }
  }

  @Test
  void theProgressBarIsDrawnAndRemoved() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (Progress progress = new Progress(new Console(err, err, false, true))) {
      progress.progress(1024, 2048);
      progress.draw();
    }
    String shown = err.toString(UTF_8);
    assertTrue(shown.contains("#-") && shown.contains("50%  1.0 KB of 2.0 KB"), shown);
    assertTrue(shown.endsWith("\r\u001B[K"), shown);
  }
}

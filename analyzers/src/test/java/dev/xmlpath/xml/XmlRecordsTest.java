package dev.xmlpath.xml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlRecordsTest {
  @TempDir Path folder;

  private XmlRecords open(String xml, SplitPath path) throws IOException {
    XmlReader reader = XmlReader.DEFAULT.withLimits(XmlLimits.DEFAULT.withMaxSize(20_000));
    return reader.split(Files.writeString(folder.resolve("a.xml"), xml), path);
  }

  private List<String> texts(String xml, SplitPath path) throws IOException {
    List<String> texts = new ArrayList<>();
    try (XmlRecords records = open(xml, path)) {
      for (XmlTree record; (record = records.next()) != null; ) {
        texts.add(EncodingsTest.text(record));
      }
    }
    return texts;
  }

  @ParameterizedTest
  @CsvSource({
    "/r/a, 12",
    "r/a, 12",
    "//a, 12 3",
    "//a/a, 2",
    "/r/*, 12 34 5 6",
    "//b//a | /r/b/c, 3 4",
    "/child::r/descendant::c, 4",
    "//p:a, 5 6",
    "//p:*, 5 6",
    "/r/Q{urn:p}a, 5 6",
    "/*/*:a, 12 5 6",
    "/*, 123456"
  })
  void picksTheOutermostMatches(String path, String expected) throws IOException {
    String xml =
        "<r xmlns:p='urn:p'><a>1<a>2</a></a><b><a>3</a><c>4</c></b>"
            + "<p:a>5</p:a><a xmlns='urn:p'>6</a></r>";
    assertEquals(expected, String.join(" ", texts(xml, SplitPath.parse(path))));
  }

  @Test
  void takesTheCallersNamespaces() throws IOException {
    SplitPath path = SplitPath.parse("/r/x:a", Map.of("", "urn:r", "x", "urn:a"));
    assertEquals(List.of("1"), texts("<r xmlns='urn:r'><a xmlns='urn:a'>1</a><a>2</a></r>", path));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "//a[1]", "a |", "a b", "/a/@b", "/a/..", "//text()", "a/"})
  void refusesWhatCannotBeStreamed(String path) {
    assertThrows(IllegalArgumentException.class, () -> SplitPath.parse(path));
  }

  @Test
  void keepsAncestorsAndCountsTheRest() throws IOException {
    String xml = "<!--c--><r xmlns:p='u' v='1'><h>ti tle<i/></h><g p:n='2'>x<a>1</a></g></r>";
    try (XmlRecords records = open(xml, SplitPath.parse("//a"))) {
      assertEquals(
          "<r xmlns:p=\"u\" v=\"1\"><g p:n=\"2\"><a>1</a></g></r>", records.next().toXml());
      assertNull(records.next());
      assertEquals(new XmlRecords.LeftOut(2, 6, 1), records.leftOut());
    }
  }

  @Test
  void readsDocumentsThatFollowEachOther() throws IOException {
    StringBuilder xml = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      expected.add("n" + i + "<?xml ".repeat(i * 7 % 50));
      xml.append(i % 3 == 0 ? "" : "\uFEFF<?xml version='1.0'?>\n")
          .append("<!DOCTYPE p SYSTEM 'gone.dtd' [<!ENTITY n 'n" + i + "'>]>")
          .append("<p>&n;<![CDATA[" + "<?xml ".repeat(i * 7 % 50) + "]]></p>")
          .append(i % 5 == 0 ? "<!-- <?xml ?> --><?p?>" : "")
          .append(" ".repeat(i == 7 ? 9000 : i % 4));
    }
    assertEquals(expected, texts(xml.toString(), SplitPath.parse("/*")));
  }

  @Test
  void aFaultInALaterDocumentHasItsPlaceInTheFile() {
    SplitPath all = SplitPath.parse("/*");
    String one = "<?xml version='1.0' encoding='UTF-8'?>\n<a/>\n";
    XmlException e = assertThrows(XmlException.class, () -> texts(one + one + "<b/> <a></c>", all));
    assertEquals(List.of(5, 11), List.of(e.line(), e.column()), e.getMessage());
    e = assertThrows(XmlException.class, () -> texts(one.replace("UTF-8", "latin1") + one, all));
    assertTrue(e.reason().contains("UTF-8"), e.reason());
    assertThrows(XmlException.class, () -> texts(one + "text", all));
  }

  @Test
  void splitsAStreamAndLeavesItOpen() throws IOException {
    try (InputStream in = Files.newInputStream(Files.writeString(folder.resolve("s"), "<a/>"))) {
      try (XmlRecords records = XmlReader.DEFAULT.split(in, SplitPath.parse("/a"))) {
        assertEquals("<a/>", records.next().toXml());
      }
      assertEquals(-1, in.read());
    }
  }

  @Test
  void theSizeLimitIsPerRecord() throws IOException {
    SplitPath path = SplitPath.parse("/r/a");
    String many = "<r>" + "<a k='v'>text</a>\n".repeat(20_000);
    assertEquals(20_000, texts(many + "</r>", path).size());
    String large = many + "<a>" + "x".repeat(30_000) + "</a></r>";
    assertEquals(20_001, assertThrows(XmlException.class, () -> texts(large, path)).line());
  }
}

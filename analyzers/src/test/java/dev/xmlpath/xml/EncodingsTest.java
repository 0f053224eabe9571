package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  static String text(XmlTree tree) {
    return tree.encoded().newReader().value(0);
  }

  private static String text(byte[] bytes) throws IOException {
    return text(XmlTree.read(new ByteArrayInputStream(bytes)));
  }

  private static String declared(String encoding, String text) {
    return "<?xml version='1.0' encoding='" + encoding + "'?>\n<a>" + text + "</a>";
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static XmlException assertRefused(byte[] bytes, String... words) {
    XmlException e = assertThrows(XmlException.class, () -> text(bytes));
    for (String word : words) {
      assertTrue(e.getMessage().contains(word), e.getMessage());
    }
    return e;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWhateverItDeclares(String name) throws IOException {
    Charset charset = Charset.forName(name);
    String text = "é한😀".repeat(5000);
    assertEquals(text, text(("<a>" + text + "</a>").getBytes(charset)));
    assertEquals(text, text(declared("UTF-16", text).getBytes(charset)));
    assertEquals(text, text(("\uFEFF" + declared("ISO-8859-1", text)).getBytes(charset)));
  }

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-1,café",
    "windows-1252,“café” €",
    "EUC-KR,한국어",
    "Shift_JIS,日本語",
    "IBM037,café"
  })
  void readsDeclaredEncodings(String name, String word) throws IOException {
    String text = word.repeat(5000);
    assertEquals(text, text(declared(name, text).getBytes(Charset.forName(name))));
  }

  @Test
  void stringsMayStartWithAByteOrderMark() {
    assertEquals("é", text(XmlTree.parse("\uFEFF" + declared("EUC-KR", "é"))));
  }

  @Test
  void blankLinesBeforeTheDeclarationKeepLineNumbers() throws IOException {
    assertEquals("é", text(("\r\n \n" + declared("ISO-8859-1", "é")).getBytes(ISO_8859_1)));
    assertEquals(4, assertRefused(("\n\n" + declared("UTF-8", "<b>")).getBytes(UTF_8)).line());
  }

  @Test
  void normalisesLineEnds() {
    assertEquals("1\n2\n3\n\u0085\r", text(XmlTree.parse("<a>1\r\n2\r3\n\u0085&#13;</a>")));
    assertEquals(
        "\u00011\n2\n3\n4\n\n5",
        text(XmlTree.parse("<?xml version='1.1'?><a>&#1;1\u00852\r\u00853\u20284\r\u20285</a>")));
  }

  @Test
  void bytesThatDoNotFitNameThePlaceTheCauseAndTheOption() {
    byte[] western = ("<a>" + "x\r\n".repeat(9000) + "café au lait</a>").getBytes(WINDOWS);
    XmlException e = assertRefused(western, "0xE9", "windows-1252", "--encoding");
    assertEquals(List.of(9001, 4), List.of(e.line(), e.column()));
    assertRefused(declared("US-ASCII", "é").getBytes(UTF_8), "probably in UTF-8", "line 2");
    assertRefused(declared("ISO-8859-1", "“x”").getBytes(WINDOWS), "windows-1252", "--encoding");
    assertRefused(declared("EUC-KR", "똠").getBytes(Charset.forName("MS949")), "x-windows-949");
    assertRefused(declared("klingon", "x").getBytes(UTF_8), "klingon", "--encoding");
    assertRefused(Arrays.copyOf("<a>한".getBytes(UTF_8), 5), "cut off");
  }

  @Test
  void theCallersEncodingOverrulesTheDeclaration() throws IOException {
    byte[] bytes = declared("UTF-8", "“é”").getBytes(WINDOWS);
    XmlReader reader = XmlReader.DEFAULT.withEncoding(WINDOWS);
    assertEquals("“é”", text(reader.read(new ByteArrayInputStream(bytes))));
    byte[] marked = "\uFEFF<a>é</a>".getBytes(UTF_8);
    assertEquals("é", text(reader.read(new ByteArrayInputStream(marked))));
  }

  @Test
  void warnsOfUtf8UnderAWesternDeclaration() throws IOException {
    List<String> warnings = new ArrayList<>();
    XmlReader reader = XmlReader.DEFAULT.withWarnings(warnings::add);
    reader.read(new ByteArrayInputStream(declared("latin1", "café").getBytes(ISO_8859_1)));
    assertEquals(List.of(), warnings);
    reader.read(new ByteArrayInputStream(declared("latin1", "café").getBytes(UTF_8)));
    assertTrue(warnings.get(0).contains("--encoding UTF-8"), warnings.toString());
  }

  @Test
  void readsGzipOfSeveralMembersAndRefusesItCutOff() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(gzip("<a>one "));
    joined.write(gzip("two</a>"));
    assertEquals("one two", text(joined.toByteArray()));
    assertRefused(Arrays.copyOf(joined.toByteArray(), joined.size() - 5), "gzip");
  }

  @Test
  void refusesWhatIsNotXml() {
    assertRefused(new byte[0], "empty");
    assertRefused("{\"a\": 1}".getBytes(UTF_8), "not XML");
    assertRefused(new byte[] {'P', 'K', 3, 4, 0}, "ZIP");
    assertRefused("<a>\0</a>".getBytes(UTF_8), "U+0000", "column 4");
    assertRefused("<a>\uFFFF</a>".getBytes(UTF_8), "U+FFFF");
    assertRefused("<a>salt & pepper</a>".getBytes(UTF_8), "&amp;");
    assertRefused("<a/><b/>".getBytes(UTF_8), "multiple roots");
    assertRefused("<a><p:b/></a>".getBytes(UTF_8), "\"p\"");
    assertThrows(XmlException.class, () -> XmlTree.parse("<a>\uD83D</a>"));
  }
}

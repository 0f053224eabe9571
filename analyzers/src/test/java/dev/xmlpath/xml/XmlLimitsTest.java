package dev.xmlpath.xml;

import static dev.xmlpath.xml.EncodingsTest.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Reader;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlLimitsTest {
  private static final XmlReader STRICT =
      XmlReader.DEFAULT.withLimits(new XmlLimits(1 << 20, 10, 100_000));

  private static void assertRefused(String word, Executable reading) {
    XmlException e = assertThrows(XmlException.class, reading);
    assertTrue(e.getMessage().contains(word), e.getMessage());
  }

  private static String nested(int depth) {
    return "<a>".repeat(depth) + "x" + "</a>".repeat(depth);
  }

  @Test
  void depth() {
    assertEquals("x", text(STRICT.parse(nested(10))));
    assertRefused("depth limit of 10", () -> STRICT.parse(nested(11)));
    assertEquals(nested(4096), XmlTree.parse(nested(4096)).toXml());
    assertRefused("depth limit of 4096", () -> XmlTree.parse(nested(100_000)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<a>", "<a><!--", "<a><![CDATA[", "<?p ", "<a"})
  void endlessInputIsRefusedBySize(String start) {
    Reader endless =
        new Reader() {
          private boolean started;

          @Override
          public int read(char[] buffer, int offset, int length) {
            Arrays.fill(buffer, offset, offset + length, 'x');
            if (!started) {
              start.getChars(0, start.length(), buffer, offset);
              started = true;
            }
            return length;
          }

          @Override
          public void close() {}
        };
    assertRefused("size limit of 1 MB (--max-size)", () -> STRICT.read(endless));
  }

  @Test
  void aKnownSizeIsRefusedAtOnce() {
    XmlException e =
        assertThrows(XmlException.class, () -> STRICT.parse("<a>" + "\n".repeat(1 << 20) + "</a>"));
    assertEquals(1, e.line());
    assertTrue(e.reason().contains("--split"), e.reason());
  }

  @ParameterizedTest
  @ValueSource(strings = {"<a>%s</a>", "<a b='%s'/>"})
  void entityExpansion(String body) {
    for (String seed : new String[] {"", "ha"}) {
      StringBuilder dtd = new StringBuilder("<!DOCTYPE a [<!ENTITY e0 '" + seed + "'>");
      for (int i = 1; i < 12; i++) {
        dtd.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
      }
      String xml = dtd + "]>" + body.replace("%s", "&e11;");
      assertRefused("entity expansion limit of 100000", () -> STRICT.parse(xml));
    }
    String large = "<!DOCTYPE a [<!ENTITY e '" + "x".repeat(10_000) + "'>]>";
    assertRefused(
        "entity expansion limit", () -> STRICT.parse(large + body.replace("%s", "&e;".repeat(99))));
  }

  @Test
  void manyHonestReferencesAreNoExpansion() {
    String xml = "<!DOCTYPE a [<!ENTITY u '&#252;'>]><a>" + "&u;".repeat(300_000) + "</a>";
    assertEquals("ü".repeat(300_000), text(STRICT.parse(xml)));
  }

  @Test
  void woodstoxsOwnCapsAreLifted() {
    StringBuilder xml = new StringBuilder("<a long=\"" + "v".repeat(2_000_000) + "\"");
    for (int i = 0; i < 3000; i++) {
      xml.append(" a").append(i).append("=\"\"");
    }
    assertEquals(xml + "/>", XmlTree.parse(xml + "/>").toXml());
  }
}

package dev.xmlpath.xpath;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class XPathExceptionTest {
  @Test
  void caretAllowsForWideAndControlCharacters() {
    assertEquals("why\n  희곡 [\n       ^", new XPathException("why", "희곡\n[", 3).getMessage());
  }

  @Test
  void longQueryIsCutAroundTheFault() {
    String caret = new XPathException("why", "a".repeat(500) + "!" + "b".repeat(500), 500).caret();
    assertEquals(
        "  ..." + "a".repeat(60) + "!" + "b".repeat(59) + "...\n" + " ".repeat(65) + "^", caret);
  }
}

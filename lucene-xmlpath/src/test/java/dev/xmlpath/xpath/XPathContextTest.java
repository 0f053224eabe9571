package dev.xmlpath.xpath;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class XPathContextTest {
  private static List<XPathContext> variants() {
    XPathContext base = XPathContext.DEFAULT;
    return List.of(
        base,
        base.withNamespace("a", "1"),
        base.withDefaultNamespace("1"),
        base.withVariable("a", "1"),
        base.withVariable("a", 1),
        base.withVariable("a", true),
        base.withVariable("a", List.of("1")),
        base.withNameField("a"),
        base.withLimits(new XPathContext.Limits(1, 1, 1)));
  }

  @Test
  void everyPartCountsForEquality() {
    assertEquals(new HashSet<>(variants()), new HashSet<>(variants()));
    for (int i = 0; i < variants().size(); i++) {
      assertEquals(i, variants().indexOf(variants().get(i)));
    }
    assertEquals(Map.of(), XPathContext.DEFAULT.variables());
  }

  @Test
  void refusesBindingsThatXmlForbids() {
    assertThrows(XPathException.class, () -> XPathContext.DEFAULT.withNamespace("xml", "urn:a"));
    assertThrows(XPathException.class, () -> XPathContext.DEFAULT.withNamespace("", "urn:a"));
  }
}

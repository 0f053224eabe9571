package dev.xmlpath.xml;

import static dev.xmlpath.xml.EncodingsTest.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Entities may add only so much for each character of input. */
class ExpansionTest {
  private static final String LEAF = "x".repeat(1000);

  /** Declares e0 as the leaf, and each of e1 to e5 as ten of the one before. */
  private static String dtd(String leaf, String more) {
    StringBuilder dtd = new StringBuilder("<!DOCTYPE a [<!ENTITY e0 \"" + leaf + "\">");
    for (int i = 1; i <= 5; i++) {
      dtd.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    return dtd + more + "]>";
  }

  private static String numbered(int count, String pattern) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.replace("#", "" + i))
        .collect(Collectors.joining());
  }

  private static long allocated() throws JMException {
    ObjectName threads = new ObjectName(ManagementFactory.THREAD_MXBEAN_NAME);
    return (Long)
        ManagementFactory.getPlatformMBeanServer()
            .getAttribute(threads, "CurrentThreadAllocatedBytes");
  }

  static Stream<String> smallInputsThatGrow() {
    StringBuilder doubling = new StringBuilder("<!ENTITY % p0 '" + LEAF + "'>");
    StringBuilder nested = new StringBuilder("<!ENTITY % p0 '<!--" + LEAF + "-->'>");
    for (int i = 1; i < 6; i++) {
      String ten = ("&#37;p" + (i - 1) + ";").repeat(10);
      doubling.append("<!ENTITY % d" + i + " \"<!ENTITY &#37; p" + i + " '" + ten + "'>\">");
      doubling.append("%d" + i + ";");
      nested.append("<!ENTITY % p" + i + " '" + ten + "'>");
    }
    return Stream.of(
        dtd(LEAF, "") + "<a>" + "&e4;".repeat(4) + "</a>",
        dtd(LEAF, "") + "<a b='&e4;'/>",
        dtd(LEAF, "") + "<a" + numbered(40, " b#='&e3;'") + "/>",
        dtd("<b xmlns:p='" + LEAF + "'/>", "") + "<a>&e4;</a>",
        dtd("<b" + " ".repeat(1000) + "/>", "") + "<a>&e4;</a>",
        dtd(LEAF, "<!ATTLIST unused b CDATA '&e4;&e4;&e4;'>") + "<a/>",
        dtd(LEAF, "<!ATTLIST b c CDATA '&e2;'>") + "<a>" + "<b/>".repeat(400) + "</a>",
        dtd(LEAF, "<!ATTLIST b xmlns:c CDATA '&e2;'>") + "<a>" + "<b/>".repeat(400) + "</a>",
        "<!DOCTYPE a [" + nested + "%p5;]><a/>",
        "<!DOCTYPE a [" + doubling + "]><a/>");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource
  void smallInputsThatGrow(String xml) throws JMException {
    long before = allocated();
    XmlException e = assertThrows(XmlException.class, () -> XmlTree.parse(xml));
    long allocated = allocated() - before;
    assertTrue(e.reason().matches(".*(--entity-ratio|parameter entity).*"), e.reason());
    assertTrue(allocated < 32 << 20, allocated + " bytes");
  }

  @Test
  void theAllowanceGrowsWithTheInput() {
    String xml = dtd(LEAF, "") + "<a><!--%s-->&e3;&e3;&e3;</a>";
    assertThrows(XmlException.class, () -> XmlTree.parse(xml));
    String longer = xml.replace("%s", "c".repeat(120_000));
    assertEquals(3_000_000, text(XmlTree.parse(longer)).length());
    assertThrows(XmlException.class, () -> XmlReader.DEFAULT.withEntityRatio(1).parse(longer));
    assertEquals(3_000_000, text(XmlReader.DEFAULT.withEntityRatio(1000).parse(xml)).length());
  }

  @Test
  void aLimitThatIsNamedHoldsForAnyInputUnlessARatioIsToo() {
    String xml = dtd(LEAF, "") + "<a>&e3;&e3;&e3;</a>";
    XmlReader named =
        XmlReader.DEFAULT.withLimits(XmlLimits.DEFAULT.withMaxEntityExpansion(4_000_000));
    assertEquals(3_000_000, text(named.parse(xml)).length());
    assertThrows(XmlException.class, () -> named.withEntityRatio(10).parse(xml));
  }

  @Test
  void ordinaryUseIsNotRefused() {
    String dictionary =
        "<!DOCTYPE a [<!ENTITY n '&w; (common) (&w;)'><!ENTITY w 'noun'>"
            + "<!ATTLIST e class CDATA '- topic/entry ' rowspan CDATA '1'>]><a>";
    XmlTree tree = XmlTree.parse(dictionary + "<e>&n;</e>".repeat(60_000) + "</a>");
    assertEquals("noun (common) (noun)".repeat(60_000), text(tree));
    String image = "<a src=\"" + "v".repeat(3_000_000) + "\"/>";
    assertEquals(image, XmlTree.parse(image).toXml());
  }
}

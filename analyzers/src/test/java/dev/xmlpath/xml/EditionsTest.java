package dev.xmlpath.xml;

import static dev.xmlpath.xml.EncodingsTest.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** XML 1.0 in its fifth edition, and where XML 1.1 differs. */
class EditionsTest {
  private static final String V11 = "<?xml version='1.1'?>";

  @ParameterizedTest
  @ValueSource(strings = {"preț", "ሰላም", "ខ្មែរ", "ｶﾀｶﾅ", "𠀀𐀀", "a‿b", "⁰"})
  void takesTheFifthEditionsNames(String name) {
    String xml = "<?$ d?><$:$ xmlns:$=\"u\" $=\"1\">x</$:$>".replace("$", name);
    assertEquals(xml, XmlTree.parse(xml).toXml());
    String dtd = "<!DOCTYPE $ [<!ENTITY $ 'x'><!ATTLIST $ $ CDATA 'v'>]><$>&$;</$>";
    assertEquals(
        "<$ $=\"v\">x</$>".replace("$", name), XmlTree.parse(dtd.replace("$", name)).toXml());
    assertEquals("//" + name, SplitPath.parse("//" + name).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a×b/>",
        "<a b÷='1'/>",
        "<?p× d?><a/>",
        "<a xmlns:p×='u'/>",
        "<\uDB80\uDC00/>",
        "<‿a/>",
        "<a>&#1;</a>",
        "<a b='&#x1F;'/>",
        "<a xmlns='&#1;'/>",
        "<a xmlns:p=''/>",
        "<!DOCTYPE a [<!ENTITY unused '&#7;'>]><a/>",
        "<!DOCTYPE a [<!ENTITY e '&#38;&#35;7;'>]><a>&e;</a>",
        "<?xml version='1.7'?><a>&#1;</a>",
        "<?xml version='2.0'?><a/>",
        "<?xml version='1.'?><a/>",
        V11 + "<a>\u0080</a>",
        V11 + "<a b='\u009F'/>",
        V11 + "<a><!--\u007F--></a>",
        V11 + "<a>&#0;</a>"
      })
  void refuses(String xml) {
    assertThrows(XmlException.class, () -> XmlTree.parse(xml));
  }

  @Test
  void aControlReferenceIsFoundWhereverBuffersEnd() {
    for (int length = 110; length < 270; length++) {
      String xml = "<a>" + "x".repeat(length) + "&#1;</a>";
      assertThrows(XmlException.class, () -> XmlTree.parse(xml), xml);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"'1.7'", "\"1.10\"", " '1.00'"})
  void aLaterVersionIsReadAsOnePointZero(String version) {
    XmlTree tree = XmlTree.parse("<?xml version=" + version + "?><a>×\u0085\u0080&#9;</a>");
    assertEquals("×\u0085\u0080\t", text(tree));
    assertFalse(tree.encoded().newReader().isXml11());
  }

  @Test
  void onePointOneTakesControlsThroughEntities() {
    String xml = V11 + "<!DOCTYPE a [<!ENTITY e '&#7;&#x80;'>]><a xmlns:p='' b='&e;'>&e;</a>";
    String written = V11.replace('\'', '"') + "<a xmlns:p=\"\" b=\"&#x7;&#x80;\">&#x7;&#x80;</a>";
    assertEquals(written, XmlTree.parse(xml).toXml());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE html>\n<html><body>a<br></body></html>",
        "<!doctype html><p>a",
        "<!-- c --><HTML lang=en></HTML>"
      })
  void saysWhereItIsHtml(String html) {
    String reason = assertThrows(XmlException.class, () -> XmlTree.parse(html)).reason();
    assertTrue(reason.startsWith("this is HTML"), reason);
  }

  @Test
  void xhtmlIsXml() {
    assertEquals("a", text(XmlTree.parse("<!DOCTYPE html><html>a</html>")));
    String broken = "<?xml version='1.0'?><html><br></html>";
    String reason = assertThrows(XmlException.class, () -> XmlTree.parse(broken)).reason();
    assertTrue(reason.startsWith("Unexpected close tag"), reason);
  }
}

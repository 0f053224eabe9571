package dev.xmlpath.xml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XmlTreeTest {
  private static final String ALL_KINDS =
      "<?p d?><a xmlns=\"urn:a\" xmlns:b=\"urn:b\" b:c=\"1\"> t<!--c--><d xmlns=\"\"/> </a><!--e-->";

  @Test
  void keepsAllThatXPathSees() {
    assertEquals(ALL_KINDS, XmlTree.parse(ALL_KINDS).toXml());
    assertEquals(3, XmlTree.parse("<a>1<![CDATA[<]]>&#50;</a>").encoded().newReader().nodeCount());
    String spaced = "<!DOCTYPE a [<!ELEMENT a (b)><!--not a node-->]>\n<a> <b/> </a>\n";
    assertEquals("<a> <b/> </a>", XmlTree.parse(spaced).toXml());
  }

  @Test
  void xmlIdIsAnId() {
    TreeReader tree = XmlTree.parse("<a xml:id='x'/>").encoded().newReader();
    assertTrue(tree.typeIsId(tree.type(2)));
  }

  @Test
  void aFaultHasFileLineAndColumn(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a b.xml"), "<a>\n  <b></c>\n</a>");
    XmlException e = assertThrows(XmlException.class, () -> XmlTree.read(file));
    assertEquals(file + ":2:8: Unexpected close tag </c>; expected </b>.", e.getMessage());
  }

  @Test
  void aBrokenStreamIsNotTheDocumentsFault() {
    IOException broken = new IOException("broken");
    InputStream in =
        new InputStream() {
          private int served;

          @Override
          public int read() throws IOException {
            if (served > 50_000) {
              throw broken;
            }
            return served < 3 ? "<a>".charAt(served++) : 'a' + served++ % 26;
          }

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            buffer[offset] = (byte) read();
            return 1;
          }
        };
    assertSame(broken, assertThrows(IOException.class, () -> XmlTree.read(in)));
  }

  @Test
  void fragmentsSeeTheNamespacesGiven() {
    TreeReader tree =
        XmlReader.DEFAULT.parseFragment("x<p:a/>", Map.of("p", "urn:'&")).encoded().newReader();
    assertEquals("urn:'&", tree.uri(tree.type(tree.nodeCount() - 1)));
    XmlException e =
        assertThrows(
            XmlException.class, () -> XmlReader.DEFAULT.parseFragment("<a></b>", Map.of("p", "u")));
    assertEquals(6, e.column());
  }

  @Test
  void mutatedXmlIsReadOrRefused() {
    long seed = Long.getLong("tests.seed.xml", System.nanoTime());
    Random random = new Random(seed);
    String source =
        "<?xml version='1.0'?><!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY e '<i>&#65;</i>'>"
            + "<!ENTITY % p '<!ELEMENT a (d|i)*>'>%p;<!ATTLIST d k ID #IMPLIED n (x|y) 'x'>]>"
            + ALL_KINDS.replace(" t", "&e;<![CDATA[x]]>&nbsp;");
    for (int round = 0; round < 5000; round++) {
      StringBuilder xml = new StringBuilder(source);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(xml.length());
        int from = random.nextInt(source.length() - 2);
        xml.replace(at, at + random.nextInt(3), source.substring(from, from + random.nextInt(3)));
      }
      String written;
      try {
        written = XmlTree.parse(xml.toString()).toXml();
      } catch (XmlException expected) {
        continue;
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + xml, e);
      }
      assertEquals(written, XmlTree.parse(written).toXml(), "seed " + seed + ": " + xml);
    }
  }
}

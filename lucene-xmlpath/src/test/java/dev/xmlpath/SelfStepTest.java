package dev.xmlpath;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SelfStepTest {
  @Test
  void halfAWildcardStillTestsItsOtherHalf() throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("d", XmlTree.parse("<r xmlns:p='urn:p'><a/><a/><p:a/><p:b/></r>"));
      assertEquals(0, index.count("//a/self::p:*"));
      assertEquals(0, index.count("//a[2][self::*:b]"));
      assertEquals(2, index.count("//a/self::*:a"));
      assertEquals(1, index.count("//p:b/self::p:*"));
    }
  }
}

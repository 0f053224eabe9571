package dev.xmlpath.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class EditLoopTest {
  private static final String XML = "<r><p n='1'> a  b </p><p n='2'>c</p><q to='2'/></r>";

  private static void check(String expected, String statement) {
    XmlEditor editor = new XmlEditor(XmlTree.parse(XML));
    XmlEdit edit = XmlEdit.parse(statement);
    editor.apply(edit);
    assertEquals(XmlTree.parse(expected).toXml(), editor.tree().toXml(), statement);
    assertEquals(List.of(), edit.warnings(), statement);
  }

  @Test
  void eachNodeGetsItsOwnValue() {
    check(
        "<r><p n='1'>a b</p><p n='2'>c</p><q to='2'/></r>",
        "for $p in //p return replace value of node $p with normalize-space($p)");
    check(
        "<r><p n='2'> a  b </p><p n='4'>c</p><q to='2'/></r>",
        "for $n in //@n return replace value of node $n with $n * 2");
    check("<r> a  b c<q to='2'/></r>", "for $p in //p return replace node $p with $p/node()");
    check(
        "<r><p1> a  b </p1><p2>c</p2><q to='2'/></r>",
        "for $p in //p return (rename node $p as concat('p', $p/@n), delete node $p/@n)");
    check(
        "<r><p n='1'> a  b </p><p n='2'>c</p><q to='2'/></r><!--z-->",
        "for $d in (/) return insert node <!--z--> into $d");
  }

  @Test
  void loopsNestAndFilter() {
    String joined = "<r><p n='1'> a  b </p><p n='2'>c</p><q to='2'>c</q></r>";
    check(joined, "for $q in //q return insert node //p[@n = $q/@to]/text() into $q");
    check(
        joined,
        "for $q in //q, $p in //p where $p/@n = $q/@to return insert node text {$p} into $q");
    check(
        "<r><p n='1'/><p n='2'/></r>",
        "for $p in //p for $p in $p/text() return delete node $p, delete node //q");
  }

  @Test
  void onlyDocumentsThatChangeCount() throws IOException {
    try (XmlIndex index = XmlIndex.inMemory()) {
      index.add("one", XmlTree.parse(XML));
      index.add("two", XmlTree.parse("<r><p n='1'/></r>"));
      assertEquals(
          new EditResult(1, 1), index.edit("for $p in //p where $p/@n = 2 return delete node $p"));
      assertEquals(
          new EditResult(1, 1), index.edit("for $p in doc('two')//p return delete node $p"));
      assertEquals(1, index.count("//p"));
    }
  }

  @Test
  void aValueThatDependsOnTheContextGetsAWarning() {
    for (String value : List.of("normalize-space(.)", "normalize-space()", "@n + 1")) {
      List<String> warnings = XmlEdit.parse("replace value of node //p with " + value).warnings();
      assertEquals(1, warnings.size(), value);
      assertTrue(warnings.get(0).contains("for $n in"), warnings.get(0));
    }
    assertEquals(
        List.of(), XmlEdit.parse("replace value of node //p with count(//p[. = 'c'])").warnings());
  }

  @Test
  void refusesWhatWouldSurprise() {
    for (String statement :
        List.of(
            "for $p in //p return replace node $p with <b>{$p}</b>",
            "for $p in //p return delete node $p, delete node $p",
            "for $p in //p return delete node doc('two')//p",
            "for p in //p return delete node p")) {
      assertThrows(XPathException.class, () -> XmlEdit.parse(statement), statement);
    }
    assertThrows(
        EditException.class, () -> check(XML, "for $p in //p return rename node $p as $p/@n"));
    assertThrows(
        EditException.class,
        () -> check(XML, "for $p in //p return replace value of node //q with $p"));
  }
}

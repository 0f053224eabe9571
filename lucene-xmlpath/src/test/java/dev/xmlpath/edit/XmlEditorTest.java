package dev.xmlpath.edit;

import static dev.xmlpath.edit.InsertPosition.AFTER;
import static dev.xmlpath.edit.InsertPosition.BEFORE;
import static dev.xmlpath.edit.InsertPosition.FIRST;
import static dev.xmlpath.edit.InsertPosition.LAST;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.Label;
import dev.xmlpath.xml.XmlTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;

class XmlEditorTest {
  private static final Label ROOT = Label.parse("1");
  private static final XmlContent NEW = XmlContent.parse("<n/>");

  private static XmlEditor editor(String xml) {
    return new XmlEditor(XmlTree.parse(xml));
  }

  private static Label at(String label) {
    return Label.parse(label);
  }

  private static List<Label> labels(XmlTree tree) {
    TreeReader reader = tree.encoded().newReader();
    NodePlaces places = new NodePlaces(reader);
    List<Label> labels = new ArrayList<>();
    for (int node = 1; node < reader.nodeCount(); node++) {
      labels.add(Label.fromBytes(places.label(node)));
    }
    return labels;
  }

  @Test
  void thePapersExamplesHold() {
    XmlEditor editor = editor("<r><a/><b/><c/><d/></r>");
    assertEquals(List.of(at("1.10")), editor.insert(at("1.1"), BEFORE, NEW));
    assertEquals(List.of(at("1.110")), editor.insert(at("1.1"), AFTER, NEW));
    assertEquals(List.of(at("1.11111")), editor.insert(ROOT, LAST, NEW));
    editor.delete(at("1.1"));
    editor.delete(at("1.110"));
    assertEquals(List.of(at("1.1")), editor.insert(at("1.11"), BEFORE, NEW));
    assertEquals("<r><n/><n/><b/><c/><d/><n/></r>", editor.tree().toXml());
    assertEquals("[1, 1.10, 1.1, 1.11, 1.111, 1.1111, 1.11111]", labels(editor.tree()).toString());
  }

  @Test
  void randomEditsAgreeWithADomAndKeepLabels() {
    Random random = RandomEdits.newRandom();
    for (int document = 0; document < 4; document++) {
      DomModel model = new DomModel(RandomEdits.START);
      RandomEdits edits = new RandomEdits(random, model);
      XmlEditor editor = editor(RandomEdits.START);
      model.check(editor.tree());
      for (int i = 1; i <= 1000; i++) {
        edits.next().applyTo(editor);
        if (random.nextInt(12) == 0 || i == 1000) {
          model.check(editor.tree());
        }
      }
    }
  }

  @Test
  void aHundredThousandSiblingsHaveShortSteps() {
    int count = 100_000;
    XmlEditor appended = editor("<r/>");
    XmlEditor prepended = editor("<r/>");
    for (int i = 0; i < count; i++) {
      appended.insert(ROOT, LAST, NEW);
      prepended.insert(ROOT, FIRST, NEW);
    }
    XmlTree loaded = XmlTree.parse("<r>" + "<n/>".repeat(count) + "</r>");
    assertArrayEquals(loaded.encoded().bytes(), appended.tree().encoded().bytes());
    for (XmlTree tree : List.of(loaded, prepended.tree())) {
      List<Label> labels = labels(tree);
      assertEquals(count + 1, labels.size());
      for (int i = 1; i <= count; i++) {
        assertTrue(labels.get(i - 1).compareTo(labels.get(i)) < 0);
        assertTrue(labels.get(i).steps().get(1).length() <= 2 * Math.log(count) / Math.log(2) + 10);
      }
    }
  }

  @Test
  void deletingAndReinsertingAlternateNodesLeavesLabelsFlat() {
    XmlEditor editor = editor("<r>" + "<n/>".repeat(2001) + "</r>");
    int size = labels(editor.tree()).toString().length();
    for (int round = 0; round < 10; round++) {
      List<Label> labels = labels(editor.tree());
      for (int i = 2 + round % 2; i < labels.size(); i += 2) {
        editor.delete(labels.get(i));
      }
      for (int i = 2 + round % 2; i < labels.size(); i += 2) {
        editor.insert(labels.get(i - 1), AFTER, NEW);
      }
      assertEquals(labels.size(), labels(editor.tree()).size());
      assertTrue(labels(editor.tree()).toString().length() <= size);
    }
  }

  @Test
  void labelsHaveALimitAndRelabellingMakesRoom() {
    XmlEditor editor = editor("<r><n/></r>");
    Label last = at("1.1");
    for (int bits = 1; bits < Label.MAX_STEP_BITS; bits++) {
      last = editor.insert(last, bits % 2 == 0 ? AFTER : BEFORE, NEW).get(0);
    }
    Label longest = last;
    assertEquals(Label.MAX_STEP_BITS, longest.steps().get(1).length());
    assertTrue(labels(editor.tree()).contains(longest));
    checkRefused(editor, "limit of 256 bits. Relabel", it -> it.insert(longest, AFTER, NEW));

    editor.relabel();
    assertArrayEquals(
        XmlTree.parse(editor.tree().toXml()).encoded().bytes(), editor.tree().encoded().bytes());
    editor.insert(labels(editor.tree()).get(128), AFTER, NEW);
  }

  @Test
  void textMergesIntoTheNodeThatWasThere() {
    XmlEditor editor = editor("<r>b<x/>d</r>");
    assertEquals(List.of(at("1.1")), editor.insert(ROOT, FIRST, XmlContent.text("a")));
    assertEquals(List.of(at("1.1")), editor.replace(at("1.11"), XmlContent.text("<c>")));
    assertEquals("<r>ab&lt;c&gt;d</r>", editor.tree().toXml());
    assertEquals(List.of(ROOT, at("1.1")), labels(editor.tree()));
    editor.replaceValue(at("1.1"), "");
    assertEquals("<r/>", editor.tree().toXml());
  }

  @Test
  void anAttributeRelabelsNoChild() {
    XmlEditor editor = editor("<r a='1'><b/></r>");
    XmlContent attribute = XmlContent.attribute(new QName("urn:n", "c"), "\"2\"");
    assertEquals(List.of(at("1.@11"), at("1.10")), editor.insert(ROOT, FIRST, attribute.and(NEW)));
    assertEquals(
        "<r xmlns:ns1=\"urn:n\" a=\"1\" ns1:c=\"&quot;2&quot;\"><n/><b/></r>",
        editor.tree().toXml());
    assertEquals(at("1.1"), labels(editor.tree()).get(5));
  }

  @Test
  void everyNodeKeepsItsNamespace() {
    XmlEditor editor = editor("<r xmlns='urn:d' xmlns:p='urn:p'><a><b/></a></r>");
    editor.insert(ROOT, LAST, XmlContent.of(XmlTree.parse("<p:n xmlns:p='urn:q'><m/></p:n>")));
    editor.rename(at("1.1"), new QName("x"));
    editor.rename(ROOT, new QName("urn:z", "r", "p"));
    assertEquals(
        "<ns1:r xmlns=\"urn:d\" xmlns:p=\"urn:p\" xmlns:ns1=\"urn:z\"><x xmlns=\"\"><b xmlns=\"urn:d\"/></x>"
            + "<p:n xmlns:p=\"urn:q\"><m xmlns=\"\"/></p:n></ns1:r>",
        editor.tree().toXml());
  }

  @Test
  void idAttributesStayIds() {
    XmlEditor editor = editor("<!DOCTYPE r [<!ATTLIST r k ID #IMPLIED>]><r k='a' j='b'/>");
    editor.replaceValue(at("1.@1"), "c");
    editor.insert(ROOT, LAST, XmlContent.attribute(new QName(XMLConstants.XML_NS_URI, "id"), "d"));
    TreeReader tree = editor.tree().encoded().newReader();
    assertEquals("<r k=\"c\" j=\"b\" xml:id=\"d\"/>", editor.tree().toXml());
    assertEquals(
        List.of(true, false, true),
        List.of(2, 3, 4).stream().map(node -> tree.typeIsId(tree.type(node))).toList());
  }

  @Test
  void anIdGetsTheSpacesThatAParserWouldLeave() {
    XmlEditor editor = editor("<!DOCTYPE r [<!ATTLIST r k ID #IMPLIED>]><r k='a' j='b'/>");
    editor.replaceValue(at("1.@1"), " c  d ");
    editor.replaceValue(at("1.@11"), " e ");
    editor.insert(ROOT, LAST, XmlContent.attribute(new QName(XMLConstants.XML_NS_URI, "id"), " "));
    assertEquals("<r k=\"c d\" j=\" e \" xml:id=\"\"/>", editor.tree().toXml());
  }

  @Test
  void theRootCanBeReplacedAndGetNeighbours() {
    XmlEditor editor = editor("<r/>");
    editor.replace(ROOT, XmlContent.parse("<?p?>\n<s/>\n<!--c-->"));
    assertEquals("<?p?><s/><!--c-->", editor.tree().toXml());
  }

  @Test
  void editsDeepTreesWithoutRecursion() {
    XmlEditor editor = editor("<a>".repeat(4000) + "</a>".repeat(4000));
    XmlContent deep = XmlContent.of(editor.tree());
    editor.insert(at("1" + ".1".repeat(3999)), LAST, deep);
    assertEquals("<a>".repeat(7999) + "<a/>" + "</a>".repeat(7999), editor.tree().toXml());
  }

  @Test
  void refusesWhatWouldBeIllFormedAndChangesNothing() {
    XmlEditor editor = editor("<r a='1' b='2'>t<!--c--><?p d?><e/></r>");
    XmlContent doubled = XmlContent.attribute(new QName("a"), "");
    checkRefused(editor, "second root", it -> it.insert(ROOT, AFTER, NEW));
    checkRefused(editor, "no root", it -> it.delete(ROOT));
    checkRefused(editor, "outside the root", it -> it.replace(ROOT, XmlContent.parse("<s/>x")));
    checkRefused(editor, "outside the root", it -> it.insert(ROOT, BEFORE, doubled));
    checkRefused(
        editor, "'a' twice", it -> it.insert(ROOT, FIRST, XmlContent.text("x").and(doubled)));
    checkRefused(editor, "'a' twice", it -> it.rename(at("1.@11"), new QName("a")));
    checkRefused(editor, "with an element", it -> it.replace(at("1.@1"), NEW));
    checkRefused(editor, "with an attribute", it -> it.replace(at("1.1111"), doubled));
    checkRefused(editor, "insert into a text node", it -> it.insert(at("1.1"), LAST, NEW));
    checkRefused(editor, "insert beside the attribute", it -> it.insert(at("1.@1"), AFTER, NEW));
    checkRefused(editor, "rename a comment", it -> it.rename(at("1.11"), new QName("a")));
    checkRefused(editor, "not an XML name", it -> it.rename(ROOT, new QName("1 x")));
    checkRefused(editor, "no namespace", it -> it.rename(ROOT, new QName("", "a", "p")));
    checkRefused(editor, "reserved", it -> it.rename(at("1.@1"), new QName("xmlns")));
    checkRefused(editor, "named 'xml'", it -> it.rename(at("1.111"), new QName("XML")));
    checkRefused(editor, "'--'", it -> it.replaceValue(at("1.11"), "a--b"));
    checkRefused(editor, "U+000D", it -> it.replaceValue(at("1.11"), "a\r"));
    checkRefused(editor, "'?>'", it -> it.replaceValue(at("1.111"), "?>"));
    checkRefused(editor, "U+0001", it -> it.insert(ROOT, LAST, XmlContent.text("\u0001")));
    checkRefused(editor, "U+D83D", it -> it.replaceValue(ROOT, "\uD83D"));
    checkRefused(editor, "the document node", it -> it.delete(Label.DOCUMENT));
    checkRefused(editor, "no node has the label 1.10", it -> it.delete(at("1.10")));
  }

  @Test
  void anXml11DocumentTakesControlCharacters() {
    XmlEditor editor = editor("<?xml version='1.1'?><r/>");
    editor.replaceValue(ROOT, "\u0001");
    assertEquals("<?xml version=\"1.1\"?><r>&#x1;</r>", editor.tree().toXml());
  }

  private static void checkRefused(XmlEditor editor, String cause, Consumer<XmlEditor> edit) {
    byte[] before = editor.tree().encoded().bytes();
    String message = assertThrows(EditException.class, () -> edit.accept(editor)).getMessage();
    assertTrue(message.contains(cause), message);
    // An empty edit makes the editor encode its draft again, where any leftover would show.
    editor.insert(ROOT, LAST, XmlContent.text(""));
    assertArrayEquals(before, editor.tree().encoded().bytes());
  }
}

package dev.xmlpath.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.label.Label;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class XmlEditTest {
  private static final String XML = "<r i='1' j='2'><a>x</a>y<a/></r>";

  /** Statements, and the document that each makes of {@link #XML}. */
  private static final Map<String, String> CASES =
      pairs(
          """
          insert node <n/> before //a => <r i='1' j='2'><n/><a>x</a>y<n/><a/></r>
          insert node <n/> after //a => <r i='1' j='2'><a>x</a><n/>y<a/><n/></r>
          insert node <n/> into //a => <r i='1' j='2'><a>x<n/></a>y<a><n/></a></r>
          insert nodes 'w' as first into //a => <r i='1' j='2'><a>wx</a>y<a>w</a></r>
          insert node <!--c--><?p d?> as last into / => <r i='1' j='2'><a>x</a>y<a/></r><!--c--><?p d?>
          insert node <n k='>'>{ <![CDATA[</n>]]></n> into /r => <r i='1' j='2'><a>x</a>y<a/><n k='>'>{ &lt;/n></n></r>
          insert node attribute k {'<'} into //a => <r i='1' j='2'><a k='&lt;'>x</a>y<a k='&lt;'/></r>
          insert node (attribute k {}, 1, 'b', text {/r/@j}, <n/>) into //a[2] => <r i='1' j='2'><a>x</a>y<a k=''>1 b2<n/></a></r>
          insert node <m/> after //a[1], insert node <n/> after //a[1] => <r i='1' j='2'><a>x</a><m/><n/>y<a/></r>
          insert node (//a)[1] into //a[2], delete node //a[1] => <r i='1' j='2'>y<a><a>x</a></a></r>
          insert node /r/@j into //a[2] => <r i='1' j='2'><a>x</a>y<a j='2'/></r>
          insert node <a/> into /r, delete node //a => <r i='1' j='2'>y<a/></r>
          delete nodes //a | //a/text() | //@i => <r j='2'>y</r>
          delete node //missing => <r i='1' j='2'><a>x</a>y<a/></r>
          delete node //a[. contains text 'X'] => <r i='1' j='2'>y<a/></r>
          delete node by-label('1.11') => <r i='1' j='2'><a>x</a><a/></r>
          delete node /r, insert node <s/> into / => <s/>
          delete node //@i, insert node attribute i {3} into /r => <r j='2' i='3'><a>x</a>y<a/></r>
          replace node //a with 'z' => <r i='1' j='2'>zyz</r>
          replace node //a with () => <r i='1' j='2'>y</r>
          replace node //* with <s/> => <s/>
          replace node //@i with attribute k {'it''s'} => <r k="it's" j='2'><a>x</a>y<a/></r>
          replace node //a[1] with <n/>, delete node //a => <r i='1' j='2'><n/>y</r>
          replace value of node //a with 'a & b' => <r i='1' j='2'><a>a &amp; b</a>y<a>a &amp; b</a></r>
          replace value of node //@* with sum(//@*) => <r i='3' j='3'><a>x</a>y<a/></r>
          replace value of node /r with '', insert node <n/> into /r => <r i='1' j='2'/>
          replace value of node //text() with '', insert node <n/> before //text() => <r i='1' j='2'><a><n/></a><n/><a/></r>
          rename node //a as '가é' => <r i='1' j='2'><가é>x</가é>y<가é/></r>
          rename node //a as 'b' => <r i='1' j='2'><b>x</b>y<b/></r>
          rename node //@i as 'j', rename node //@j as 'i' => <r j='1' i='2'><a>x</a>y<a/></r>
          rename node //a[2] as 'Q{urn:q}b' => <r i='1' j='2'><a>x</a>y<b xmlns='urn:q'/></r>
          """);

  private static Map<String, String> pairs(String lines) {
    Map<String, String> pairs = new LinkedHashMap<>();
    lines.lines().map(line -> line.split(" => ", 2)).forEach(pair -> pairs.put(pair[0], pair[1]));
    return pairs;
  }

  private static String edit(String xml, String statement, XPathContext context) {
    XmlEditor editor = new XmlEditor(XmlTree.parse(xml));
    editor.apply(XmlEdit.parse(statement, context));
    return editor.tree().toXml();
  }

  @Test
  void statementsApplyToEveryMatchOfTheDocumentAsItWas() {
    CASES.forEach(
        (statement, expected) ->
            assertEquals(
                XmlTree.parse(expected).toXml(),
                edit(XML, statement, XPathContext.DEFAULT),
                statement));
  }

  @Test
  void countsTargetsAndSelectsLabels() {
    XmlEditor editor = new XmlEditor(XmlTree.parse(XML));
    assertEquals(3, editor.apply(XmlEdit.parse("insert node <a/> before //a, delete node //@i")));
    assertEquals("[1.@11, 1.10, 1.1, 1.1110, 1.111]", editor.select("//a | //@*").toString());
    assertEquals(List.of(Label.parse("1.111")), editor.select("//*[label() = '1.111']"));
  }

  @Test
  void theContextGivesNamespacesAndVariables() {
    XPathContext context =
        XPathContext.DEFAULT
            .withDefaultNamespace("urn:d")
            .withNamespace("p", "urn:p")
            .withVariable("v", "<b>'");
    assertEquals(
        "<s xmlns=\"urn:d\" xmlns:p=\"urn:p\" j=\"&lt;b>'\" p:k=\"\"><n/>&lt;b&gt;'<p:m/></s>",
        edit(
            "<r xmlns='urn:d' i='1'/>",
            "insert node (attribute p:k {}, <n/>, $v, <p:m/>) into /r, rename node /r as 's',"
                + " rename node //@i as 'j', replace value of node //@i with $v",
            context));
  }

  @Test
  void aCopyKeepsThePrefixesThatItsContentMayUse() {
    assertEquals(
        "<r><b xmlns:p=\"urn:p\" type=\"p:t\"/></r>",
        edit(
            "<r><a xmlns:p='urn:p'><b type='p:t'/></a></r>",
            "replace node //a with //b",
            XPathContext.DEFAULT));
  }

  @Test
  void aRefusedEditChangesNothing() {
    pairs(
            """
            delete node //a, insert node <s/> after /r => second root
            delete node //a, rename node //@* as 'k' => 'k' twice
            rename node //a as 'b', rename node //a[1] as 'c' => two statements rename the element 'a'
            replace node //a with <b/>, replace node //a with <c/> => two statements replace
            rename node //node() as 'b' => cannot rename a text node
            delete node /r/namespace::* => namespace node
            """)
        .forEach(
            (statement, cause) -> {
              XmlEditor editor = new XmlEditor(XmlTree.parse(XML));
              XmlEdit edit = XmlEdit.parse(statement);
              String message =
                  assertThrows(EditException.class, () -> editor.apply(edit)).getMessage();
              assertTrue(message.contains(cause), message);
              editor.relabel();
              assertEquals(XmlTree.parse(XML).toXml(), editor.tree().toXml());
            });
  }

  @Test
  void aWrongStatementGetsACaretAndACause() {
    pairs(
            """
            ^update node /a => expected 'insert', 'delete', 'replace', 'rename' or 'for', found 'update'
            delete ^/a => expected 'node', found '/'
            delete node ^count(/a) => expected a path
            delete node /a[^ => expected
            delete node /a ^b => expected ',' or the end
            insert node <a/> ^in /a => expected 'before', 'after'
            insert node <a/> as ^second into /a => expected 'first' or 'last'
            insert node ^<a><b/> into /a => never closed
            insert node <a></^b> into /a => ill-formed XML
            insert node attribute ^p:a {1} into /a => the prefix 'p' is not bound
            insert node attribute ^xmlns {1} into /a => reserved
            insert node (<a/> ^into /a => expected ',' or ')'
            insert node ^doc('b')/b into /a => cannot use doc()
            replace node /a^ => expected 'with', found the end
            replace value of node /a with ^<b/> => found XML
            rename node /a as ^'\u037E' => not an XML name
            rename node /a as ^b => in quotes
            rename node /a as ^'b c' => not an XML name
            """)
        .forEach(
            (marked, reason) -> {
              XPathContext named = XPathContext.DEFAULT.withNameField("name");
              XPathException e =
                  assertThrows(
                      XPathException.class,
                      () -> XmlEdit.parse(marked.replace("^", ""), named),
                      marked);
              assertTrue(e.reason().contains(reason), e.getMessage());
              assertEquals(marked.indexOf('^'), e.position(), e.getMessage());
            });
  }

  @Test
  void mutatedStatementsGetOnlyTheirOwnErrorsOrGiveWellFormedXml() {
    Random random = RandomEdits.newRandom();
    List<String> sound = List.copyOf(CASES.keySet());
    XmlTree tree = XmlTree.parse(XML);
    int applied = 0;
    for (int round = 0; round < 10_000; round++) {
      String statement = mutate(random, sound);
      XmlEditor editor = new XmlEditor(tree);
      try {
        editor.apply(XmlEdit.parse(statement));
      } catch (XPathException | EditException refused) {
        continue;
      } catch (RuntimeException e) {
        throw new AssertionError(statement, e);
      }
      String xml = editor.tree().toXml();
      assertEquals(xml, XmlTree.parse(xml).toXml(), statement);
      applied++;
    }
    assertTrue(applied > 300, "applied: " + applied);
  }

  private static String mutate(Random random, List<String> sound) {
    StringBuilder text = new StringBuilder(sound.get(random.nextInt(sound.size())));
    for (int i = random.nextInt(3); i >= 0; i--) {
      String other = sound.get(random.nextInt(sound.size()));
      int from = random.nextInt(other.length());
      String piece =
          switch (random.nextInt(4)) {
            case 0 -> "";
            case 1 -> String.valueOf((char) random.nextInt(random.nextBoolean() ? 0x80 : 0x10000));
            default -> other.substring(from, Math.min(other.length(), from + random.nextInt(9)));
          };
      int at = random.nextInt(text.length() + 1);
      text.replace(at, at + random.nextInt(3), piece);
    }
    return text.toString();
  }
}

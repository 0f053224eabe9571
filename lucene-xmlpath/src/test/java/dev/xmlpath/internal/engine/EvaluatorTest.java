package dev.xmlpath.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.XPathParser;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EvaluatorTest {
  private static final String LONG = "a value that is far too long to be its own term";

  private static XmlIndex index(XmlIndex.Storage storage, String... documents) throws IOException {
    XmlIndex index = XmlIndex.open(new ByteBuffersDirectory(), XmlOptions.defaults(), storage);
    try (XmlBatch batch = index.batch()) {
      for (int i = 0; i < documents.length; i++) {
        batch.add("d" + i, XmlTree.parse(documents[i]));
      }
      batch.commit();
    }
    return index;
  }

  private static Expr parse(String xpath) {
    return XPathParser.parse(xpath, XPathContext.DEFAULT);
  }

  private static Evaluator evaluator(XmlSnapshot snapshot, Expr expr) throws IOException {
    return new CompiledQuery(XmlIndex.XML_FIELD, expr, XPathContext.DEFAULT)
        .on(snapshot.lucene().getIndexReader().leaves().get(0).reader());
  }

  private static List<String> texts(Evaluator evaluator, int doc, NodeSet nodes)
      throws IOException {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      texts.add(evaluator.document(doc).tree().value(nodes.get(i)));
    }
    return texts;
  }

  private static List<String> all(Evaluator evaluator) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int doc = evaluator.nextDoc(0);
        doc != DocIdSetIterator.NO_MORE_DOCS;
        doc = evaluator.nextDoc(doc + 1)) {
      texts.addAll(texts(evaluator, doc, evaluator.selectAll(doc)));
    }
    return texts;
  }

  private static Expr where(String nodes, String left, Comparison operator, Expr.Type type) {
    return new Expr.Filter(
        parse(nodes),
        List.of(new Expr.Compare(parse(left), operator, new Expr.Variable("v", type))));
  }

  @ParameterizedTest
  @EnumSource
  void variablesAreBoundAgainUnderOnePlan(XmlIndex.Storage storage) throws IOException {
    try (XmlIndex index =
            index(
                storage,
                "<r><p k='a' n='1'>one</p><p k='b' n='2'>two</p></r>",
                "<r><p k='a' n='3'>three</p><p k='" + LONG + "'>four</p></r>");
        XmlSnapshot snapshot = index.snapshot()) {
      Evaluator keyed = evaluator(snapshot, where("//p", "@k", Comparison.EQ, Expr.Type.STRING));
      assertTrue(keyed.describe().contains("look up value @k = $v"), keyed.describe());
      assertThrows(IllegalStateException.class, () -> all(keyed));
      keyed.bind("v", "a");
      assertEquals(List.of("one", "three"), all(keyed));
      keyed.bind("v", LONG);
      assertEquals(List.of("four"), all(keyed));
      keyed.bind("v", "none");
      assertEquals(List.of(), all(keyed));
      keyed.bind("v", "b");
      assertEquals(List.of("two"), all(keyed));

      Evaluator above = evaluator(snapshot, where("//p", "@n", Comparison.GT, Expr.Type.NUMBER));
      above.bind("v", 0.0);
      assertEquals(List.of("one", "two"), texts(above, 0, above.selectAll(0)));
      above.bind("v", 1.0);
      assertEquals(List.of("two"), texts(above, 0, above.selectAll(0)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSubstringCanBeBoundLate(XmlIndex.Storage storage) throws IOException {
    try (XmlIndex index =
            index(
                storage,
                "<r><p><t>One</t></p><p>two</p>" + "<p><t>Other</t></p>".repeat(100) + "</r>");
        XmlSnapshot snapshot = index.snapshot()) {
      Expr test =
          new Expr.Call(
              Function.CONTAINS,
              List.of(parse("lower-case(t)"), new Expr.Variable("v", Expr.Type.STRING)));
      Evaluator evaluator = evaluator(snapshot, new Expr.Filter(parse("//p"), List.of(test)));
      assertTrue(evaluator.describe().contains("search the stored text"), evaluator.describe());
      evaluator.bind("v", "on");
      assertEquals(List.of("One"), all(evaluator));
      evaluator.bind("v", "");
      assertEquals(102, all(evaluator).size());
      evaluator.bind("v", "oth");
      assertEquals(100, all(evaluator).size());
    }
  }

  @ParameterizedTest
  @EnumSource
  void takesContextNodes(XmlIndex.Storage storage) throws IOException {
    try (XmlIndex index =
            index(
                storage,
                "<r><s n='1'><t>a</t></s><s><t>b</t></s><s n='2'><u><t>c</t></u></s></r>");
        XmlSnapshot snapshot = index.snapshot()) {
      NodeSet context = evaluator(snapshot, parse("//s[@n] | //u")).selectAll(0);
      NodeSet found = new NodeSet();
      Evaluator below = evaluator(snapshot, parse(".//t"));
      below.selectFrom(0, context, found);
      assertEquals(List.of("a", "c"), texts(below, 0, found));
      Evaluator beside = evaluator(snapshot, parse("following-sibling::s[1]/t"));
      beside.selectFrom(0, context, found);
      assertEquals(List.of("b"), texts(beside, 0, found));
    }
  }

  @ParameterizedTest
  @EnumSource
  void manyDocumentsAreOpenAtOnce(XmlIndex.Storage storage) throws IOException {
    String[] texts = new String[12];
    String[] documents = new String[texts.length];
    for (int i = 0; i < texts.length; i++) {
      StringBuilder text = new StringBuilder();
      for (int word = 0; word < i * i * 100; word++) {
        text.append(Integer.toString(word * 7919 + i, 36)).append(' ');
      }
      texts[i] = text.toString();
      documents[i] = "<r>" + text + "</r>";
    }
    try (XmlIndex index = index(storage, documents);
        XmlSnapshot snapshot = index.snapshot()) {
      StoredDocuments stored =
          new StoredDocuments(snapshot.lucene().getIndexReader(), XmlIndex.XML_FIELD);
      List<TreeReader> trees = new ArrayList<>();
      for (int doc = 0; doc < texts.length; doc++) {
        trees.add(stored.open(doc).tree());
      }
      for (int doc = texts.length - 1; doc >= 0; doc--) {
        assertEquals(texts[doc], trees.get(doc).value(0));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void evaluationsDoNotNest(XmlIndex.Storage storage) throws IOException {
    try (XmlIndex index = index(storage, "<r>x</r>");
        XmlSnapshot snapshot = index.snapshot()) {
      Evaluator evaluator = evaluator(snapshot, parse("/r"));
      assertThrows(AssertionError.class, () -> evaluator.run(0, () -> evaluator.matches(0)));
      assertEquals(List.of("x"), all(evaluator));
    }
  }
}

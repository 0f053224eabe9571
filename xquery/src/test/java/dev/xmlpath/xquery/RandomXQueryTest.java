package dev.xmlpath.xquery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.xmlpath.XmlBatch;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.xml.XmlTree;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XQueryCompiler;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.trans.UncheckedXPathException;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;

/**
 * Compares random programs with Saxon on its own trees, with push-down on and off. {@code
 * -Dxmlpath.seed} repeats a run, and {@code -Dxmlpath.rounds} makes it longer.
 */
class RandomXQueryTest {
  private static final int PROGRAMS = 75;
  private static final List<String> NAMES = List.of("big", "f/one", "f/two", "g", "z");

  private final long seed = Long.getLong("xmlpath.seed", new Random().nextLong());
  private final Processor saxon = new Processor(false);
  private final Map<String, XdmNode> trees = new TreeMap<>();
  private int answered;
  private int pushed;

  @Test
  void answersAsSaxonDoes() throws Exception {
    System.out.println("RandomXQueryTest: -Dxmlpath.seed=" + seed);
    Random random = new Random(seed);
    int rounds = Integer.getInteger("xmlpath.rounds", 2);
    for (int round = 0; round < rounds; round++) {
      RandomPrograms programs = new RandomPrograms(random);
      XmlIndex.Storage storage = round % 2 == 0 ? XmlIndex.Storage.XMLPATH : XmlIndex.Storage.STOCK;
      try (XmlIndex index =
          XmlIndex.open(new ByteBuffersDirectory(), XmlOptions.defaults(), storage)) {
        fill(index, programs, random);
        try (XmlSnapshot snapshot = index.snapshot()) {
          XmlCollection collection = XmlCollection.of(snapshot);
          for (int i = 0; i < PROGRAMS; i++) {
            compare(programs.program(), collection);
          }
        }
      }
    }
    assertTrue(answered > rounds * PROGRAMS / 3, "too few programs gave any item: " + answered);
    assertTrue(pushed > rounds * PROGRAMS / 3, "too few programs used the index: " + pushed);
  }

  /** Adds documents out of order, in several leaves, and one of them twice. */
  private void fill(XmlIndex index, RandomPrograms programs, Random random) throws Exception {
    Map<String, String> documents = new TreeMap<>();
    NAMES.forEach(name -> documents.put(name, programs.document(name.equals("big") ? 50 : 3)));
    List<String> shuffled = new ArrayList<>(NAMES);
    Collections.shuffle(shuffled, random);
    for (List<String> names : List.of(shuffled.subList(0, 3), shuffled.subList(2, 5))) {
      try (XmlBatch batch = index.batch()) {
        for (String name : names) {
          batch.add(name, XmlTree.parse(documents.get(name)));
        }
        batch.commit();
      }
    }
    for (String name : documents.keySet()) {
      Source source = new StreamSource(new StringReader(documents.get(name)), "test:/" + name);
      trees.put(name, saxon.newDocumentBuilder().build(source));
    }
  }

  private void compare(String program, XmlCollection collection) throws Exception {
    List<String> expected = oracle(program);
    for (XQueryOptions options :
        List.of(XQueryOptions.DEFAULT, XQueryOptions.DEFAULT.withoutPushDown())) {
      String where = "seed " + seed + ", push-down " + options.pushesDown + ": " + program;
      try {
        XQuery query = XQuery.compile(program, options);
        List<String> actual = Results.xml(query.run(collection));
        // XQuery lets a processor skip an operand that it does not need, and so miss its error.
        if (expected != null) {
          assertEquals(expected.size(), actual.size(), where);
          assertEquals(expected, actual, where);
        }
        pushed += query.explain(collection).contains("index#") ? 1 : 0;
      } catch (XQueryException e) {
        assertNull(expected, where + "\n" + e.getMessage());
      } catch (RuntimeException e) {
        throw new AssertionError(where, e);
      }
    }
    answered += expected == null || expected.isEmpty() ? 0 : 1;
  }

  /** Returns null for an error. */
  private List<String> oracle(String program) {
    String onTrees =
        program
            .replace("'urn:p';", "'urn:p'; declare variable $all as document-node()* external;")
            .replace("collection()", "$all")
            .replace("collection('f')", "$all[position() = (2, 3)]")
            .replace("doc('big')", "$all[1]");
    try {
      XQueryCompiler compiler = saxon.newXQueryCompiler();
      compiler.setErrorReporter(error -> {});
      XQueryEvaluator query = compiler.compile(onTrees).load();
      query.setErrorReporter(error -> {});
      query.setExternalVariable(new QName("all"), new XdmValue(trees.values()));
      List<String> items = new ArrayList<>();
      for (XdmItem item : query.evaluate()) {
        items.add(item.isAtomicValue() ? item.getStringValue() : xml(item));
      }
      return items;
    } catch (SaxonApiException | UncheckedXPathException e) {
      return null;
    }
  }

  private String xml(XdmItem node) throws SaxonApiException {
    StringWriter out = new StringWriter();
    Serializer serializer = saxon.newSerializer(out);
    boolean attribute = ((XdmNode) node).getNodeKind() == XdmNodeKind.ATTRIBUTE;
    serializer.setOutputProperty(Serializer.Property.METHOD, attribute ? "adaptive" : "xml");
    serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
    serializer.serializeXdmValue(node);
    return out.toString();
  }
}

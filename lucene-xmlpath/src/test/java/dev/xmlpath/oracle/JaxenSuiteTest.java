package dev.xmlpath.oracle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** Runs the XPath 1.0 suite of Jaxen, from {@code data/jaxen} under {@code -Dxmlpath.shared}. */
class JaxenSuiteTest {

  /** Jaxen's own functions, and its tolerance of a variable that is never read. All are refused. */
  private static final Pattern NOT_XPATH =
      Pattern.compile("evaluate\\(|document\\(|upper-case\\([^)]*,|\\$artist");

  private static final String DOCUMENT_NODE = "/";

  /** One case: an element of the suite, asked at each node that {@code context} selects. */
  private record Case(Path file, String context, XPathContext names, Element element) {}

  @TestFactory
  List<DynamicTest> suite() throws Exception {
    String shared = System.getProperty("xmlpath.shared", "");
    assumeTrue(!shared.isEmpty(), "xmlpath.shared is not set");
    Path folder = Path.of(shared, "data", "jaxen");
    Element suite =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("xml/test/tests.xml").toFile())
            .getDocumentElement();
    List<DynamicTest> tests = new ArrayList<>();
    for (Element document : children(suite)) {
      for (Element context : children(document)) {
        collect(folder.resolve(document.getAttribute("url")), context, XPathContext.DEFAULT, tests);
      }
    }
    assertTrue(tests.size() > 250, tests.size() + " cases");
    return tests;
  }

  private static void collect(
      Path file, Element parent, XPathContext outer, List<DynamicTest> tests) {
    XPathContext names = bind(parent, outer);
    for (Element element : children(parent)) {
      Case test = new Case(file, parent.getAttribute("select"), bind(element, names), element);
      String select = element.getAttribute("select");
      long seed = tests.size() * 0x9E3779B97F4A7C15L;
      tests.add(DynamicTest.dynamicTest(file.getFileName() + ": " + select, () -> run(test, seed)));
      if (!children(element).isEmpty() && !NOT_XPATH.matcher(select).find()) {
        assertEquals(DOCUMENT_NODE, test.context, "a nested case must start at the document");
        collect(file, element, names, tests);
      }
    }
  }

  private static void run(Case test, long seed) throws IOException {
    String select = test.element.getAttribute("select");
    if (test.element.hasAttribute("exception") || NOT_XPATH.matcher(select).find()) {
      assertThrows(XPathException.class, () -> XmlPathQuery.parse("xml", select, test.names));
      return;
    }
    String asked;
    String expected;
    if (test.element.getTagName().equals("valueOf")) {
      asked = "string(" + select + ")";
      expected = test.element.getTextContent();
    } else if (test.element.hasAttribute("count")) {
      asked = "string(count(" + select + "))";
      expected = test.element.getAttribute("count");
    } else {
      asked = "string(boolean(" + select + "))";
      expected = "true";
    }
    try (RandomIndex index =
        new RandomIndex(seed, List.of(XmlTree.read(test.file).toXml()), XmlOptions.defaults())) {
      XmlSearcher xml = new XmlSearcher(index.newSearcher());
      XPathContext names = test.names.withVariable("expected", expected);
      if (test.context.equals(DOCUMENT_NODE)) {
        assertEquals(expected, xml.evaluate(query(asked, names), index.sources().indexOf(0)));
      } else {
        // A query starts at the document node; a predicate gives it any other context.
        long contexts = xml.count(query(test.context, names));
        assertTrue(contexts > 0, test.context);
        String holds = "(" + test.context + ")[" + asked + " = $expected]";
        assertEquals(contexts, xml.count(query(holds, names)), holds);
      }
    }
  }

  private static XmlPathQuery query(String xpath, XPathContext names) {
    return XmlPathQuery.parse(RandomIndex.FIELD, xpath, names);
  }

  private static XPathContext bind(Element element, XPathContext outer) {
    XPathContext names = outer;
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      if ("xmlns".equals(attribute.getPrefix())) {
        names = names.withNamespace(attribute.getLocalName(), attribute.getNodeValue());
      } else if ("var".equals(attribute.getPrefix())) {
        names = names.withVariable(attribute.getLocalName(), attribute.getNodeValue());
      }
    }
    return names;
  }

  private static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }
}

package dev.xmlpath.edit;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.NodeKind;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.IntsRefBuilder;

/** Lists the nodes that the XPath in an edit selects, by their numbers. */
final class Targets {
  private Targets() {}

  /** A query that only carries settings; each expression of an edit is run with them. */
  static CompiledQuery settings(XPathContext context) {
    return new CompiledQuery("", new Expr.Root(), context);
  }

  static int[] in(XmlTree tree, CompiledQuery path) {
    return new XmlPathQuery(path).select(tree).stream().mapToInt(Targets::number).toArray();
  }

  /** Returns the nodes of each document that has any. */
  static Map<Integer, int[]> in(XmlSearcher searcher, CompiledQuery path) throws IOException {
    Map<Integer, int[]> found = new HashMap<>();
    IntsRefBuilder nodes = new IntsRefBuilder();
    NodeCursor cursor = searcher.select(new XmlPathQuery(path));
    for (boolean more = cursor.next(); more; nodes.clear()) {
      int doc = cursor.doc();
      do {
        nodes.append(number(cursor.hit()));
        more = cursor.next();
      } while (more && cursor.doc() == doc);
      found.put(doc, nodes.toIntsRef().ints);
    }
    return found;
  }

  private static int number(NodeHit hit) {
    if (hit.kind() == NodeKind.NAMESPACE) {
      throw namespaceNode();
    }
    return hit.node();
  }

  static EditException namespaceNode() {
    return new EditException("cannot edit a namespace node; rename the nodes that use it");
  }
}

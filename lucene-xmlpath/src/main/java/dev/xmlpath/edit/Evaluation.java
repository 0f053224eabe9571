package dev.xmlpath.edit;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.NodeHit;
import dev.xmlpath.search.NodeKind;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.util.IntsRefBuilder;
import org.jspecify.annotations.Nullable;

/** Runs the XPath in an edit, and gives nodes as their numbers. */
record Evaluation(
    XPathContext context, @Nullable XmlOptions options, @Nullable QueryTimeout timeout) {
  private static final String NO_FIELD = "";

  Evaluation(XPathContext context) {
    this(context, null, null);
  }

  int[] nodes(Expr path, XmlTree tree) {
    return query(NO_FIELD, path).select(tree).stream().mapToInt(Evaluation::number).toArray();
  }

  /** Returns the nodes of each document that has any. */
  Map<Integer, int[]> nodes(Expr path, XmlSearcher searcher, String field) throws IOException {
    Map<Integer, int[]> found = new HashMap<>();
    IntsRefBuilder nodes = new IntsRefBuilder();
    NodeCursor cursor = searcher.select(query(field, path));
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

  String string(Expr value, XmlTree tree) {
    return value instanceof Expr.StringLiteral literal
        ? literal.value()
        : (String) query(NO_FIELD, new Expr.Call(Function.STRING, List.of(value))).evaluate(tree);
  }

  private static int number(NodeHit hit) {
    if (hit.kind() == NodeKind.NAMESPACE) {
      throw new EditException("cannot edit a namespace node; rename the nodes that use it");
    }
    return hit.node();
  }

  private XmlPathQuery query(String field, Expr expr) {
    XmlPathQuery query = new XmlPathQuery(field, expr, context);
    query = options == null ? query : query.withOptions(options);
    return timeout == null ? query : query.withTimeout(timeout);
  }
}

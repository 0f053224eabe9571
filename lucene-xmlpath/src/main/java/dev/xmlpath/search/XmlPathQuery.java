package dev.xmlpath.search;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.XPathParser;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * An XPath expression as a query. It is evaluated in each document, with the document node as its
 * context, and matches where its boolean value is true. A document without XML never matches.
 */
public final class XmlPathQuery extends NodeQuery {
  private final CompiledQuery compiled;
  private final Expr expr;

  /**
   * Wraps an expression that is compiled already. Not part of the API.
   *
   * @hidden
   */
  public XmlPathQuery(CompiledQuery compiled) {
    super(compiled.field());
    this.compiled = compiled;
    this.expr = compiled.expr();
  }

  /**
   * Parses an expression that uses no variables, and no prefix but {@code xml}.
   *
   * @throws dev.xmlpath.xpath.XPathException if it is wrong
   */
  public static XmlPathQuery parse(String field, String xpath) {
    return parse(field, xpath, XPathContext.DEFAULT);
  }

  /**
   * Parses an expression with the namespaces and variables of a context.
   *
   * @throws dev.xmlpath.xpath.XPathException if it is wrong
   */
  public static XmlPathQuery parse(String field, String xpath, XPathContext context) {
    return new XmlPathQuery(new CompiledQuery(field, XPathParser.parse(xpath, context), context));
  }

  /**
   * Returns a query that analyzes search words as the field was indexed. This is needed only for a
   * word analyzer of your own: the index records the built-in ones.
   */
  public XmlPathQuery withOptions(XmlOptions options) {
    return new XmlPathQuery(compiled.withOptions(options));
  }

  /**
   * Returns an equal query that also stops when a host's own clock says so. The searcher's {@link
   * IndexSearcher#getTimeout} is always honoured. Either way {@link XPathTimeoutException} is
   * thrown.
   */
  public XmlPathQuery withTimeout(QueryTimeout timeout) {
    return new XmlPathQuery(compiled.withTimeouts(List.of(timeout)));
  }

  @Override
  CompiledQuery compile() {
    return compiled;
  }

  /** Tells whether the result is nodes, and not a string, a number or a boolean. */
  public boolean selectsNodes() {
    return expr.type() == Expr.Type.NODES;
  }

  /** Returns the nodes that this query selects in a tree that is in no index, in document order. */
  public List<NodeHit> select(XmlTree tree) {
    try {
      Evaluator evaluator = compiled.on(tree.encoded());
      NodeSet nodes = evaluator.selectAll(0);
      List<NodeHit> hits = new ArrayList<>(nodes.size());
      for (int i = 0; i < nodes.size(); i++) {
        hits.add(NodeHit.of(evaluator, 0, 0, nodes.get(i)));
      }
      return hits;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The document nodes that the expression is about: all, unless it names documents. */
  CompiledQuery scope() {
    List<Expr> starts = new ArrayList<>();
    collectStarts(expr, starts);
    return compiled.withExpr(starts.isEmpty() ? new Expr.Root() : new Expr.Union(starts));
  }

  private static void collectStarts(Expr expr, List<Expr> starts) {
    if (expr instanceof Expr.Call call && call.function().selectsDocuments()) {
      starts.add(call);
    } else if (expr instanceof Expr.Root || expr instanceof Expr.Context) {
      starts.add(new Expr.Root());
    }
    Exprs.operands(expr).forEach(operand -> collectStarts(operand, starts));
  }

  /** Does what {@link XmlSearcher#evaluate} does, for a tree that is in no index. */
  public Object evaluate(XmlTree tree) {
    try {
      return compiled.on(tree.encoded()).value(0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString(String defaultField) {
    return withField(defaultField, "xpath(" + ExprPrinter.print(expr) + ")");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof XmlPathQuery that
        && field().equals(that.field())
        && expr.equals(that.expr)
        && compiled.settings().equals(that.compiled.settings());
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field(), expr);
  }
}

package dev.xmlpath.search;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.nodes.NodeSet;
import dev.xmlpath.internal.nodes.Nothing;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.plan.SegmentPlan;
import dev.xmlpath.internal.plan.Settings;
import dev.xmlpath.internal.plan.Strategy;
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
  private final Expr expr;
  private final Settings settings;
  private final @Nullable QueryTimeout hook;

  private XmlPathQuery(String field, Expr expr, Settings settings, @Nullable QueryTimeout hook) {
    super(field);
    this.expr = expr;
    this.settings = settings;
    this.hook = hook;
  }

  /**
   * Wraps an expression that is parsed already. Not part of the API.
   *
   * @hidden
   */
  public XmlPathQuery(String field, Expr expr, XPathContext context) {
    this(field, expr, new Settings(Strategy.COST, context.nameField(), null), null);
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
    return new XmlPathQuery(field, XPathParser.parse(xpath, context), context);
  }

  /**
   * Returns a query that analyzes search words as the field was indexed. This is needed only for a
   * word analyzer of your own: the index records the built-in ones.
   */
  public XmlPathQuery withOptions(XmlOptions options) {
    return new XmlPathQuery(
        field(), expr, new Settings(settings.strategy(), settings.nameField(), options), hook);
  }

  /**
   * Returns an equal query that also stops when a host's own clock says so. The searcher's {@link
   * IndexSearcher#getTimeout} is always honoured. Either way {@link XPathTimeoutException} is
   * thrown.
   */
  public XmlPathQuery withTimeout(QueryTimeout timeout) {
    return new XmlPathQuery(field(), expr, settings, Objects.requireNonNull(timeout));
  }

  /**
   * Forces a way of covering paths, to measure it. Not part of the API.
   *
   * @hidden
   */
  public XmlPathQuery withStrategy(Strategy strategy) {
    return new XmlPathQuery(
        field(), expr, new Settings(strategy, settings.nameField(), settings.options()), hook);
  }

  /**
   * Returns the syntax tree. Not part of the API.
   *
   * @hidden
   */
  public Expr expr() {
    return expr;
  }

  /** Tells whether the result is nodes, and not a string, a number or a boolean. */
  public boolean selectsNodes() {
    return expr.type() == Expr.Type.NODES;
  }

  /** Returns the nodes that this query selects in a tree that is in no index, in document order. */
  public List<NodeHit> select(XmlTree tree) {
    try {
      Planner planner = Planner.of(tree.encoded(), settings, hook);
      SegmentPlan plan = new SegmentPlan(planner, plan(planner).op());
      OpenDocument document = new OpenDocument(tree.encoded());
      NodeSet nodes = new NodeSet();
      plan.select(0, 0, nodes);
      List<NodeHit> hits = new ArrayList<>(nodes.size());
      for (int i = 0; i < nodes.size(); i++) {
        hits.add(NodeHit.of(document, 0, 0, nodes.get(i), plan.workspace()));
      }
      return hits;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The document nodes that the expression is about: all, unless it names documents. */
  XmlPathQuery scope() {
    List<Expr> starts = new ArrayList<>();
    collectStarts(expr, starts);
    return new XmlPathQuery(
        field(), starts.isEmpty() ? new Expr.Root() : new Expr.Union(starts), settings, hook);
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
      Planner planner = Planner.of(tree.encoded(), settings, hook);
      return new SegmentPlan(planner, new Nothing(planner.workspace()))
          .evaluate(0, planner.value(expr));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  Planned plan(Planner planner) throws IOException {
    return planner.plan(expr);
  }

  @Override
  Settings settings() {
    return settings;
  }

  @Override
  @Nullable QueryTimeout timeout(IndexSearcher searcher) {
    QueryTimeout own = hook;
    QueryTimeout searchers = searcher.getTimeout();
    if (own == null || searchers == null) {
      return own == null ? searchers : own;
    }
    return () -> own.shouldExit() || searchers.shouldExit();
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
        && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field(), expr);
  }
}

package dev.xmlpath.internal.engine;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.plan.Planned;
import dev.xmlpath.internal.plan.Planner;
import dev.xmlpath.internal.plan.Settings;
import dev.xmlpath.internal.plan.Strategy;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * All that the engine needs to answer a query, on any leaf or tree. Immutable.
 *
 * @param timeouts each of them stops an evaluation
 */
public record CompiledQuery(
    String field,
    Selection selection,
    Settings settings,
    List<QueryTimeout> timeouts,
    QueryBudget budget) {

  /** An expression, which was parsed in a context. */
  public CompiledQuery(String field, Expr expr, XPathContext context) {
    this(
        field,
        new Selection.XPath(expr),
        new Settings(Strategy.COST, context.nameField(), null),
        List.of(),
        QueryBudget.of(context).admitting(expr));
  }

  /** A query over others, which stops when any of them would. */
  public static CompiledQuery combining(List<CompiledQuery> operands, Selection selection) {
    CompiledQuery first = operands.get(0);
    List<QueryTimeout> timeouts =
        operands.stream().flatMap(each -> each.timeouts.stream()).distinct().toList();
    return new CompiledQuery(first.field, selection, Settings.DEFAULT, timeouts, first.budget);
  }

  /** The syntax tree of a query that is one expression. */
  public Expr expr() {
    return ((Selection.XPath) selection).expr();
  }

  /** An estimate of the bytes that a query of one expression holds, which never changes. */
  public long ramBytesUsed() {
    return new Footprint(expr(), Long.MAX_VALUE).bytes();
  }

  /** Another expression under the same settings and limits. */
  public CompiledQuery withExpr(Expr expr) {
    return new CompiledQuery(
        field, new Selection.XPath(expr), settings, timeouts, budget.admitting(expr));
  }

  public CompiledQuery withField(String other) {
    return new CompiledQuery(other, selection, settings, timeouts, budget);
  }

  public CompiledQuery withOptions(XmlOptions options) {
    return with(new Settings(settings.strategy(), settings.nameField(), options));
  }

  public CompiledQuery withStrategy(Strategy strategy) {
    return with(new Settings(strategy, settings.nameField(), settings.options()));
  }

  private CompiledQuery with(Settings other) {
    return new CompiledQuery(field, selection, other, timeouts, budget);
  }

  public CompiledQuery withTimeouts(List<QueryTimeout> others) {
    return new CompiledQuery(field, selection, settings, List.copyOf(others), budget);
  }

  /** Returns a query that the searcher's timeout stops too. */
  public CompiledQuery under(IndexSearcher searcher) {
    QueryTimeout added = searcher.getTimeout();
    return added == null || timeouts.contains(added)
        ? this
        : withTimeouts(Stream.concat(timeouts.stream(), Stream.of(added)).toList());
  }

  /** Returns null if the leaf has no XML in the field. */
  public @Nullable Evaluator on(LeafReader reader) throws IOException {
    XmlLeaf leaf = XmlLeaf.open(reader, field);
    return leaf == null ? null : on(leaf);
  }

  /** No other evaluator may be using the leaf. */
  public Evaluator on(XmlLeaf leaf) throws IOException {
    return new Evaluator(this, leaf, leaf.document(-1));
  }

  /** The tree is document 0. */
  public Evaluator on(TreeBytes tree) throws IOException {
    return new Evaluator(this, null, OpenDocument.of(tree));
  }

  /** Plans this query as part of another. */
  public Planned planWithin(Planner planner) throws IOException {
    return selection.plan(planner.with(settings));
  }

  /** Throws {@link XPathTimeoutException} if time is up. */
  public void poll() {
    for (int i = 0; i < timeouts.size(); i++) {
      if (timeouts.get(i).shouldExit()) {
        throw new XPathTimeoutException();
      }
    }
  }

  @Nullable QueryTimeout timeout() {
    return switch (timeouts.size()) {
      case 0 -> null;
      case 1 -> timeouts.get(0);
      default -> () -> timeouts.stream().anyMatch(QueryTimeout::shouldExit);
    };
  }
}

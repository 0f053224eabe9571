package dev.xmlpath.search;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.jspecify.annotations.Nullable;

/**
 * XPath's {@code number()} of an expression in each document, to sort or boost by. A document has
 * no value where that is NaN, or where it has no XML.
 *
 * <pre>{@code
 * DoubleValuesSource price = new XmlValuesSource(XmlPathQuery.parse("body", "sum(//price)"));
 * searcher.search(query, 10, new Sort(price.getSortField(true)).rewrite(searcher));
 * }</pre>
 */
public final class XmlValuesSource extends DoubleValuesSource {

  private final XmlPathQuery query;

  /** The searcher whose timeout holds, once this is rewritten. */
  private final @Nullable IndexSearcher searcher;

  /** Takes an expression of any type; nodes give the number in the first. */
  public XmlValuesSource(XmlPathQuery query) {
    this(query, null);
  }

  private XmlValuesSource(XmlPathQuery query, @Nullable IndexSearcher searcher) {
    this.query = query;
    this.searcher = searcher;
  }

  @Override
  public DoubleValues getValues(LeafReaderContext leaf, @Nullable DoubleValues scores)
      throws IOException {
    CompiledQuery compiled = query.compiled();
    CompiledQuery number =
        compiled.withExpr(new Expr.Call(Function.NUMBER, List.of(compiled.expr())));
    Evaluator evaluator = (searcher == null ? number : number.under(searcher)).on(leaf.reader());
    if (evaluator == null) {
      return DoubleValues.EMPTY;
    }
    return new DoubleValues() {
      private double value;

      @Override
      public boolean advanceExact(int doc) throws IOException {
        value = evaluator.hasXml(doc) ? (Double) evaluator.value(doc) : Double.NaN;
        return !Double.isNaN(value);
      }

      @Override
      public double doubleValue() {
        return value;
      }
    };
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher other) {
    return other.equals(searcher) ? this : new XmlValuesSource(query, other);
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    // A cached query would keep the searcher, and its reader, alive.
    return searcher == null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof XmlValuesSource that && query.equals(that.query);
  }

  @Override
  public int hashCode() {
    return query.hashCode() + 2;
  }

  @Override
  public String toString() {
    return "number(" + query + ")";
  }
}

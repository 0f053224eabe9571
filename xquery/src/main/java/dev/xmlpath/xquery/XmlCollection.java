package dev.xmlpath.xquery;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.xdm.Catalog;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * The documents that {@code collection()} gives, in the order of their names. It lists them when
 * first used, so keep it for further queries on the same searcher. One of a snapshot is for that
 * snapshot's thread; any other may be shared.
 */
public final class XmlCollection {
  private final Catalog.Scope scope;
  private @Nullable Catalog catalog;

  private XmlCollection(Catalog.Scope scope) {
    this.scope = scope;
  }

  /** The documents of a snapshot, under its timeout. */
  public static XmlCollection of(XmlSnapshot snapshot) throws IOException {
    XmlOptions options = snapshot.parse("/").compiled().settings().options();
    return new XmlCollection(
        new Catalog.Scope(
            snapshot.lucene(), XmlIndex.XML_FIELD, snapshot, XmlIndex.NAME_FIELD, null, options));
  }

  /**
   * The documents that have XML in a field, under the searcher's timeout.
   *
   * @param nameField the keyword field that holds their names; with null, a document's name is its
   *     number
   */
  public static XmlCollection of(IndexSearcher searcher, String field, @Nullable String nameField) {
    return new XmlCollection(
        new Catalog.Scope(
            Objects.requireNonNull(searcher, "searcher"),
            Objects.requireNonNull(field, "field"),
            null,
            nameField,
            null,
            null));
  }

  /**
   * Returns those of these documents that a Lucene query matches. No function reaches the others,
   * not even {@code doc()}.
   */
  public XmlCollection withFilter(Query filter) {
    BooleanQuery.Builder all = new BooleanQuery.Builder().add(filter, BooleanClause.Occur.FILTER);
    if (scope.filter() != null) {
      all.add(scope.filter(), BooleanClause.Occur.FILTER);
    }
    return with(all.build(), scope.options());
  }

  /** Says how words were analyzed. This is needed only for a word analyzer of your own. */
  public XmlCollection withOptions(XmlOptions options) {
    return with(scope.filter(), options);
  }

  private XmlCollection with(@Nullable Query filter, @Nullable XmlOptions options) {
    return new XmlCollection(
        new Catalog.Scope(
            scope.searcher(), scope.field(), scope.snapshot(), scope.nameField(), filter, options));
  }

  synchronized Catalog catalog() throws IOException {
    if (catalog == null) {
      catalog = new Catalog(scope);
    }
    return catalog;
  }
}

package dev.xmlpath.internal.host;

import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A percolator puts a single document in a {@code MemoryIndex} that drops payloads, and so the
 * tree. Such a document therefore carries its tree in doc values too, and queries run on that.
 */
final class Percolation {
  /** The id under which OpenSearch and Elasticsearch parse what they percolate. */
  private static final String ID = "_temp_id";

  private Percolation() {}

  private static String treeField(String xmlField) {
    return xmlField + "._tree";
  }

  static boolean isPercolated(@Nullable String id) {
    return ID.equals(id);
  }

  static Field treeOf(String xmlField, XmlTree tree) {
    return new BinaryDocValuesField(treeField(xmlField), new BytesRef(tree.encoded().bytes()));
  }

  /** Returns a query that matches all or nothing, or null for any other searcher. */
  static @Nullable Query answer(XmlPathQuery xpath, IndexSearcher searcher, QueryGuard guard)
      throws IOException {
    IndexReader reader = searcher.getIndexReader();
    if (reader.maxDoc() != 1) {
      return null;
    }
    BinaryDocValues trees =
        reader.leaves().get(0).reader().getBinaryDocValues(treeField(xpath.field()));
    if (trees == null || !trees.advanceExact(0)) {
      return null;
    }
    TreeBytes tree = new TreeBytes(BytesRef.deepCopyOf(trees.binaryValue()).bytes);
    return xpath.withTimeout(guard.timeout(searcher)).compiled().on(tree).matches(0)
        ? new MatchAllDocsQuery()
        : new MatchNoDocsQuery("the document does not match " + xpath);
  }
}

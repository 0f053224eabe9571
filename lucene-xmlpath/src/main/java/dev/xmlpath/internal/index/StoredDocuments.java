package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.Marker;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Opens any of a reader's documents, by the reader's own numbers. Ascending is cheapest. */
public final class StoredDocuments {
  private final List<LeafReaderContext> contexts;
  private final int maxDoc;
  private final String field;
  private final Map<LeafReaderContext, Optional<OpenLeaf>> leaves = new HashMap<>();

  private static final class OpenLeaf {
    final XmlLeaf xml;
    final int docBase;
    final Map<BytesRef, TermPostings> terms = new HashMap<>();
    int reached;

    OpenLeaf(XmlLeaf xml, int docBase) {
      this.xml = xml;
      this.docBase = docBase;
    }

    @Nullable PostingsEnum postings(BytesRef term, int doc, int flags) throws IOException {
      int local = doc - docBase;
      if (local < reached) {
        xml.rewind();
      }
      reached = local;
      TermPostings postings = terms.computeIfAbsent(term, key -> xml.postings(key, flags));
      return postings.nextDoc(local) == local ? postings.current() : null;
    }
  }

  /** For one thread. */
  public StoredDocuments(IndexReader reader, String field) {
    this.contexts = reader.leaves();
    this.maxDoc = reader.maxDoc();
    this.field = field;
  }

  /** Returns how a document was indexed, or null if it has no XML. */
  public @Nullable Marker marker(int doc) throws IOException {
    OpenLeaf leaf = leafOf(doc);
    for (int i = 0; leaf != null && i < leaf.xml.markers().size(); i++) {
      if (leaf.postings(leaf.xml.markerTerms().get(i), doc, PostingsEnum.NONE) != null) {
        return leaf.xml.markers().get(i);
      }
    }
    return null;
  }

  /**
   * Returns a new handle on a document.
   *
   * @throws IllegalArgumentException if it has no XML in the field
   */
  public OpenDocument open(int doc) throws IOException {
    OpenLeaf leaf = leafOf(doc);
    if (leaf == null || (leaf.xml.docCount() < leaf.xml.reader().maxDoc() && marker(doc) == null)) {
      throw noXml(doc, field);
    }
    return leaf.xml.document(doc - leaf.docBase);
  }

  /** What to throw when a caller names a document without XML. */
  public static IllegalArgumentException noXml(int doc, String field) {
    return new IllegalArgumentException(
        "document " + doc + " has no XML in field \"" + field + "\"");
  }

  /** A word's positions in a document, to be read once, or null if it has none. */
  public @Nullable PostingsEnum positions(BytesRef word, int doc) throws IOException {
    OpenLeaf leaf = leafOf(doc);
    return leaf == null ? null : leaf.postings(word, doc, PostingsEnum.POSITIONS);
  }

  private @Nullable OpenLeaf leafOf(int doc) throws IOException {
    LeafReaderContext context =
        contexts.get(ReaderUtil.subIndex(Objects.checkIndex(doc, maxDoc), contexts));
    Optional<OpenLeaf> leaf = leaves.get(context);
    if (leaf == null) {
      leaf =
          Optional.ofNullable(XmlLeaf.open(context.reader(), field))
              .map(xml -> new OpenLeaf(xml, context.docBase));
      leaves.put(context, leaf);
    }
    return leaf.orElse(null);
  }
}

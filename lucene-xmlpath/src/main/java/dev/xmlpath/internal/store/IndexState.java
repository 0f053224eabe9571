package dev.xmlpath.internal.store;

import dev.xmlpath.xpath.XPathContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/** The index at one moment, with what all its searches would work out alike. Thread-safe. */
public final class IndexState {
  /** Finds the prefixes that the documents bind to one namespace only. */
  public interface Prefixes {
    Map<String, String> find() throws IOException;
  }

  private final DirectoryReader reader;
  private final List<LeafNames> names = new ArrayList<>();
  private volatile @Nullable XPathContext plain;

  /** What is known of the leaves that an earlier state had too is taken over. */
  IndexState(DirectoryReader reader, @Nullable IndexState earlier) {
    this.reader = reader;
    Map<IndexReader.CacheKey, LeafNames> known = new HashMap<>();
    if (earlier != null) {
      earlier.reader.leaves().forEach(leaf -> known.put(coreOf(leaf), earlier.names(leaf)));
    }
    for (LeafReaderContext leaf : reader.leaves()) {
      names.add(known.computeIfAbsent(coreOf(leaf), key -> new LeafNames(leaf.reader().maxDoc())));
    }
  }

  private static IndexReader.CacheKey coreOf(LeafReaderContext leaf) {
    return leaf.reader().getCoreCacheHelper().getKey();
  }

  public DirectoryReader reader() {
    return reader;
  }

  LeafNames names(LeafReaderContext leaf) {
    return names.get(leaf.ord);
  }

  /** Adds to a context the field of names, and the documents' prefixes that it does not bind. */
  public XPathContext complete(XPathContext context, Prefixes prefixes) throws IOException {
    XPathContext completed = plain;
    if (completed == null) {
      Map<String, String> found = new HashMap<>(prefixes.find());
      found.keySet().removeAll(XPathContext.DEFAULT.namespaces().keySet());
      completed = XPathContext.DEFAULT.withNamespaces(found).withNameField(DocumentName.NAME_FIELD);
      plain = completed;
    }
    if (context.equals(XPathContext.DEFAULT)) {
      return completed;
    }
    Map<String, String> unbound = new HashMap<>(completed.namespaces());
    unbound.keySet().removeAll(context.namespaces().keySet());
    return context.withNamespaces(unbound).withNameField(DocumentName.NAME_FIELD);
  }
}

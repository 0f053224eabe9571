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

  private record Completion(
      Map<String, String> prefixes, XPathContext given, XPathContext completed) {}

  private final DirectoryReader reader;
  private final List<LeafNames> names = new ArrayList<>();

  /** Most programs pass the same context each time. */
  private volatile @Nullable Completion last;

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
    Completion known = last;
    if (known != null && known.given().equals(context)) {
      return known.completed();
    }
    Map<String, String> found = known == null ? prefixes.find() : known.prefixes();
    Map<String, String> unbound = new HashMap<>(found);
    unbound.keySet().removeAll(context.namespaces().keySet());
    XPathContext completed = context.withNamespaces(unbound).withNameField(DocumentName.NAME_FIELD);
    last = new Completion(found, context, completed);
    return completed;
  }
}

package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** What is worth keeping about a leaf's field between searches. Thread-safe. */
final class LeafFacts {
  /** Beyond this many rooted paths, matching them costs more than the joins that it saves. */
  private static final int MOST_PATHS = 100_000;

  private static final Map<IndexReader.CacheKey, Map<String, LeafFacts>> OPEN_LEAVES =
      new ConcurrentHashMap<>();

  private final List<Marker> markers = new ArrayList<>();
  private final List<BytesRef> markerTerms = new ArrayList<>();
  private final int docCount;
  private boolean summaryPending;
  private @Nullable PathSummary summary;

  private LeafFacts(String field, Terms terms, boolean kept) throws IOException {
    int docs = 0;
    PrefixedTerms found = new PrefixedTerms(terms, XmlTerms.markerPrefix());
    for (BytesRef term = found.next(); term != null; term = found.next()) {
      markers.add(Marker.parse(term));
      markerTerms.add(BytesRef.deepCopyOf(term));
      docs += found.docFreq();
    }
    if (docs > 0 && terms.hasPositions()) {
      checkSearchable(field, terms);
    }
    docCount = docs;
    summaryPending = kept;
  }

  private static void checkSearchable(String field, Terms terms) throws IOException {
    if (!terms.hasPayloads()) {
      throw new IllegalStateException(
          "field \""
              + field
              + "\" was indexed without payloads, which hold its XML. A MemoryIndex keeps them if"
              + " it is made with storePayloads: new MemoryIndex(false, true)");
    }
    if (terms.iterator().seekExact(XmlTerms.abridged())) {
      throw new IllegalStateException(
          "field \""
              + field
              + "\" was promised the XmlPath postings format and then written in another; merge"
              + " the index with XmlPathCodecs.forFields, which completes it");
    }
  }

  static LeafFacts of(LeafReader reader, String field, Terms terms) throws IOException {
    IndexReader.CacheHelper core = reader.getCoreCacheHelper();
    if (core == null) {
      return new LeafFacts(field, terms, false);
    }
    Map<String, LeafFacts> fields =
        OPEN_LEAVES.computeIfAbsent(
            core.getKey(),
            key -> {
              core.addClosedListener(OPEN_LEAVES::remove);
              return new ConcurrentHashMap<>();
            });
    LeafFacts facts = fields.get(field);
    if (facts == null) {
      facts = new LeafFacts(field, terms, true);
      fields.put(field, facts);
    }
    return facts;
  }

  List<Marker> markers() {
    return markers;
  }

  List<BytesRef> markerTerms() {
    return markerTerms;
  }

  int docCount() {
    return docCount;
  }

  synchronized @Nullable PathSummary summary(Terms terms) throws IOException {
    if (summaryPending) {
      summary = PathSummary.read(terms, MOST_PATHS);
      summaryPending = false;
    }
    return summary;
  }
}

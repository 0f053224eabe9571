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

/** What is worth keeping about a segment's field between searches. Thread-safe. */
final class SegmentFacts {
  /** Beyond this many rooted paths, matching them costs more than the joins that it saves. */
  private static final int MOST_PATHS = 100_000;

  private static final Map<IndexReader.CacheKey, Map<String, SegmentFacts>> OPEN_SEGMENTS =
      new ConcurrentHashMap<>();

  private final List<Marker> markers = new ArrayList<>();
  private final List<BytesRef> markerTerms = new ArrayList<>();
  private final int docCount;
  private boolean summaryPending;
  private @Nullable PathSummary summary;

  private SegmentFacts(Terms terms, boolean kept) throws IOException {
    int docs = 0;
    PrefixedTerms found = new PrefixedTerms(terms, XmlTerms.markerPrefix());
    for (BytesRef term = found.next(); term != null; term = found.next()) {
      markers.add(Marker.parse(term));
      markerTerms.add(BytesRef.deepCopyOf(term));
      docs += found.docFreq();
    }
    docCount = docs;
    summaryPending = kept;
  }

  static SegmentFacts of(LeafReader reader, String field, Terms terms) throws IOException {
    IndexReader.CacheHelper core = reader.getCoreCacheHelper();
    if (core == null) {
      return new SegmentFacts(terms, false);
    }
    Map<String, SegmentFacts> fields =
        OPEN_SEGMENTS.computeIfAbsent(
            core.getKey(),
            key -> {
              core.addClosedListener(OPEN_SEGMENTS::remove);
              return new ConcurrentHashMap<>();
            });
    SegmentFacts facts = fields.get(field);
    if (facts == null) {
      facts = new SegmentFacts(terms, true);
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

package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.storage.Tally;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Census} had to count in a leaf's field. It is kept, within a bound, for as long as
 * the leaf has the same deletions. Thread-safe.
 */
final class KeptCounts {
  /** The most tallies of words; a word has one for each name that holds it. */
  private static final int MOST_TALLIES = 8192;

  private static final Map<IndexReader.CacheKey, Map<String, KeptCounts>> OPEN_LEAVES =
      new ConcurrentHashMap<>();

  final Map<Population, Tally> lengths = new ConcurrentHashMap<>();

  /** The least recently used first. */
  private final Map<BytesRef, Map<Population, Tally>> holders =
      new LinkedHashMap<>(16, 0.75f, true);

  private int tallies;

  static KeptCounts of(XmlLeaf leaf) {
    IndexReader.CacheHelper cache = leaf.reader().getReaderCacheHelper();
    if (cache == null) {
      return new KeptCounts();
    }
    return OPEN_LEAVES
        .computeIfAbsent(
            cache.getKey(),
            key -> {
              cache.addClosedListener(OPEN_LEAVES::remove);
              return new ConcurrentHashMap<>();
            })
        .computeIfAbsent(leaf.field(), field -> new KeptCounts());
  }

  synchronized @Nullable Map<Population, Tally> holders(BytesRef term) {
    return holders.get(term);
  }

  synchronized void keep(BytesRef term, Map<Population, Tally> counts) {
    if (holders.putIfAbsent(term, counts) == null) {
      tallies += 1 + counts.size();
    }
    for (Iterator<Map<Population, Tally>> oldest = holders.values().iterator();
        tallies > MOST_TALLIES;
        oldest.remove()) {
      tallies -= 1 + oldest.next().size();
    }
  }
}

package dev.xmlpath.codecs;

import dev.xmlpath.internal.storage.WordImpacts;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.SmallFloat;

/** Writes the {@code Shortest} of {@link WordImpacts}, a byte for each document and common name. */
final class ShortestWriter {
  private static final int MOST_COLUMNS = 32;

  /** A column pays if one document in so many has the name. */
  private static final int LEAST_SHARE = 8;

  /** Where elements are mostly this short, a block's shortest says as much as a document's. */
  private static final int TOO_SHORT = 2;

  private final ElementRanges elements;
  private final int maxDoc;
  private final List<ElementRanges.Named> chosen;

  ShortestWriter(ElementRanges elements, int maxDoc) {
    this.elements = elements;
    this.maxDoc = maxDoc;
    chosen =
        elements.names.stream()
            .filter(named -> maxDoc >= WordImpacts.LEAST_DOCS && !named.onlyRoots)
            .filter(named -> named.docs >= maxDoc / LEAST_SHARE)
            .filter(named -> named.words > TOO_SHORT * named.elements)
            .sorted(Comparator.comparingInt(named -> -named.docs))
            .limit(MOST_COLUMNS)
            .toList();
  }

  /** A name's column, or -1. */
  int column(ElementRanges.Named named) {
    return chosen.indexOf(named);
  }

  void write(DataOutput out) throws IOException {
    for (ElementRanges.Named named : chosen) {
      for (int doc = 0; doc < maxDoc; doc++) {
        // The byte rounds a length down, so it stays a bound.
        out.writeByte(SmallFloat.intToByte4(shortest(doc, named.number)));
      }
      out.writeLong(0);
    }
  }

  private int shortest(int doc, int name) throws IOException {
    int least = 0;
    for (long row = elements.start(doc), beyond = elements.start(doc + 1); row < beyond; row++) {
      if (elements.link(row) >>> Integer.SIZE == name) {
        long range = elements.range(row);
        int length = (int) range - (int) (range >>> Integer.SIZE);
        least = least == 0 ? length : Math.min(least, length);
      }
    }
    return least;
  }
}

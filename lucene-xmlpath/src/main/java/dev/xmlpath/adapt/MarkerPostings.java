package dev.xmlpath.adapt;

import dev.xmlpath.internal.token.Marker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The documents of several markers that have become one. A document has one marker, once. */
final class MarkerPostings extends MadePostings {

  private final List<PostingsEnum> markers = new ArrayList<>();
  private PostingsEnum current;

  MarkerPostings(Terms terms, List<Marker> old) throws IOException {
    for (Marker marker : old) {
      markers.add(open(terms, marker.term(), POSITIONS));
    }
    current = markers.get(0);
  }

  @Override
  int findNextDoc() throws IOException {
    for (PostingsEnum marker : markers) {
      if (marker.docID() == docID()) {
        marker.nextDoc();
      }
    }
    current = Collections.min(markers, Comparator.comparingInt(PostingsEnum::docID));
    return current.docID();
  }

  @Override
  public int freq() throws IOException {
    return current.freq();
  }

  @Override
  public int nextPosition() throws IOException {
    return current.nextPosition();
  }

  @Override
  public @Nullable BytesRef getPayload() {
    return null;
  }

  @Override
  public long cost() {
    return markers.stream().mapToLong(PostingsEnum::cost).sum();
  }
}

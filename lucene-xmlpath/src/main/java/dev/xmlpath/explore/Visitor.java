package dev.xmlpath.explore;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.TermPostings;
import dev.xmlpath.internal.index.XmlSegment;
import dev.xmlpath.internal.token.Marker;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Opens a reader's documents one at a time, in any order; ascending is cheapest. */
final class Visitor {

  private static final class Leaf {
    final XmlSegment segment;
    final OpenDocument document;
    final List<TermPostings> markers;
    final Map<BytesRef, TermPostings> words = new HashMap<>();
    int doc = -1;

    Leaf(XmlSegment segment) {
      this.segment = segment;
      document = new OpenDocument(segment);
      markers =
          segment.markers().stream()
              .map(each -> segment.postings(each.term(), PostingsEnum.NONE))
              .toList();
    }
  }

  private final Scope scope;
  private final Map<LeafReaderContext, Optional<Leaf>> leaves = new HashMap<>();
  private @Nullable Leaf leaf;

  Visitor(Scope scope) {
    this.scope = scope;
  }

  /** Returns how the document was indexed, or null if it has no XML. */
  @Nullable Marker moveTo(int doc) throws IOException {
    scope.poll();
    LeafReaderContext context = scope.leaves().get(ReaderUtil.subIndex(doc, scope.leaves()));
    Optional<Leaf> opened = leaves.get(context);
    if (opened == null) {
      opened = Optional.ofNullable(XmlSegment.open(context.reader(), scope.field())).map(Leaf::new);
      leaves.put(context, opened);
    }
    if (opened.isEmpty()) {
      return null;
    }
    Leaf here = opened.get();
    int local = doc - context.docBase;
    if (local <= here.doc) {
      here.segment.rewind();
    }
    leaf = here;
    here.doc = local;
    for (int i = 0; i < here.markers.size(); i++) {
      if (here.markers.get(i).nextDoc(local) == local) {
        here.document.moveTo(local);
        return here.segment.markers().get(i);
      }
    }
    return null;
  }

  OpenDocument document() {
    return Objects.requireNonNull(leaf).document;
  }

  /** A word's positions in the document, or null if it has none. */
  @Nullable PostingsEnum positions(BytesRef word) throws IOException {
    Leaf here = Objects.requireNonNull(leaf);
    TermPostings postings =
        here.words.computeIfAbsent(
            word, term -> here.segment.postings(term, PostingsEnum.POSITIONS));
    return postings.nextDoc(here.doc) == here.doc ? postings.current() : null;
  }
}

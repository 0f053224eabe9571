package dev.xmlpath.adapt;

import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An XML field's terms under another set of segments, for a merge: statistics are those of the
 * original. The postings of terms that stay are handed on unwrapped, so that the {@code XmlPath}
 * format knows them and copies them without deriving labels.
 */
final class AdaptedTerms extends FilterLeafReader.FilterTerms {

  /** The segment terms that stay as they are. */
  private final Set<BytesRef> kept = new HashSet<>();

  /** The new markers and the derived segments. */
  private final NavigableMap<BytesRef, IOSupplier<PostingsEnum>> added = new TreeMap<>();

  private AdaptedTerms(Terms original) {
    super(original);
  }

  static Terms of(LeafSegments leaf, SegmentSet segments) throws IOException {
    Terms original = leaf.terms();
    AdaptedTerms terms = new AdaptedTerms(original);
    for (List<Name> segment : leaf.occurring(segments.longest(), segments::contains).keySet()) {
      if (leaf.allHave(segment)) {
        terms.kept.add(XmlTerms.segment(segment));
      } else {
        terms.added.put(XmlTerms.segment(segment), () -> new SegmentPostings(original, segment));
      }
    }
    leaf.markers().keySet().stream()
        .collect(Collectors.groupingBy(old -> old.withSegments(segments).term()))
        .forEach((term, old) -> terms.added.put(term, () -> new MarkerPostings(original, old)));
    return terms;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    return new Merged(in.iterator());
  }

  /** Steps through the original terms that stay and the added ones, which are never the same. */
  private final class Merged extends BaseTermsEnum {
    private final TermsEnum original;
    private @Nullable BytesRef nextOriginal;
    private @Nullable BytesRef nextAdded;
    private boolean started;

    Merged(TermsEnum original) {
      this.original = original;
    }

    private void skipDropped(@Nullable BytesRef from) throws IOException {
      BytesRef term = from;
      while (term != null
          && (XmlTerms.isMarker(term) || (XmlTerms.isSegment(term) && !kept.contains(term)))) {
        term = original.next();
      }
      nextOriginal = term;
    }

    private boolean isOnAdded() {
      return nextAdded != null && (nextOriginal == null || nextAdded.compareTo(nextOriginal) < 0);
    }

    @Override
    public @Nullable BytesRef term() {
      return isOnAdded() ? nextAdded : nextOriginal;
    }

    @Override
    public @Nullable BytesRef next() throws IOException {
      if (!started) {
        seekCeil(new BytesRef());
      } else if (isOnAdded()) {
        nextAdded = added.higherKey(nextAdded);
      } else {
        skipDropped(original.next());
      }
      return term();
    }

    @Override
    public SeekStatus seekCeil(BytesRef target) throws IOException {
      started = true;
      nextAdded = added.ceilingKey(target);
      skipDropped(original.seekCeil(target) == SeekStatus.END ? null : original.term());
      BytesRef term = term();
      return term == null
          ? SeekStatus.END
          : term.bytesEquals(target) ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
    }

    @Override
    public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
      return isOnAdded()
          ? Objects.requireNonNull(added.get(nextAdded)).get()
          : original.postings(reuse, flags);
    }

    @Override
    public ImpactsEnum impacts(int flags) throws IOException {
      return new SlowImpactsEnum(postings(null, flags));
    }

    @Override
    public int docFreq() {
      throw new UnsupportedOperationException("a merge counts for itself");
    }

    @Override
    public long totalTermFreq() {
      throw new UnsupportedOperationException("a merge counts for itself");
    }

    @Override
    public void seekExact(long ord) {
      throw new UnsupportedOperationException();
    }

    @Override
    public long ord() {
      throw new UnsupportedOperationException();
    }
  }
}

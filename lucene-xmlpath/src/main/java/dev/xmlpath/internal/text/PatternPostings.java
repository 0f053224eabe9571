package dev.xmlpath.internal.text;

import dev.xmlpath.internal.index.FoundTerm;
import dev.xmlpath.internal.index.Pairs;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.storage.PairColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a pattern's words occur in one leaf: at positions of the text, or in attribute nodes.
 * Documents may be read in any order; ascending is fastest.
 */
public final class PatternPostings {

  /**
   * Up to this many terms each keep an open enum. More are read a window of documents at a time.
   */
  private static final int MOST_OPEN = 8;

  /** About how many occurrences a window holds. */
  private static final int WINDOW = 1 << 18;

  // Rough bytes: of a pattern with no term, of each term, and of the enums of an open one.
  private static final int PATTERN_BYTES = 250;
  private static final int TERM_BYTES = 130;
  private static final int ENUM_BYTES = 8000;

  private record Key(WordPattern pattern, boolean attributes) {}

  private final XmlLeaf leaf;
  private final boolean attributes;
  private final Runnable poll;
  private final LongConsumer memory;
  private final List<FoundTerm> terms;
  private final @Nullable PostingsEnum[] open;
  private @Nullable TermsEnum dictionary;
  private @Nullable PairColumns columns;
  private @Nullable FixedBitSet docs;
  private int[] values = new int[0];
  private long occurrences;
  private long docFreq;
  private int lastRead = -1;

  /** Each has a document in its high half and a position or node in its low half. */
  private long[] window = new long[0];

  /** Whether the window has the whole leaf, and no enum is kept. */
  private boolean loaded;

  private int windowSize;
  private int windowFrom;
  private int windowTo;

  /** For counting what a search has been charged for already. */
  public PatternPostings(XmlLeaf leaf, WordPattern pattern, boolean attributes, Runnable poll)
      throws IOException {
    this(leaf, pattern, attributes, poll, bytes -> {});
  }

  PatternPostings(
      XmlLeaf leaf, WordPattern pattern, boolean attributes, Runnable poll, LongConsumer memory)
      throws IOException {
    this.memory = memory;
    this.leaf = leaf;
    this.attributes = attributes;
    this.poll = poll;
    terms =
        leaf.find(
            new Key(pattern, attributes),
            () -> {
              List<FoundTerm> all = new ArrayList<>();
              pattern.expand(
                  leaf.terms(),
                  attributes,
                  poll,
                  found -> {
                    memory.accept(TERM_BYTES + found.term().length);
                    all.add(FoundTerm.of(found));
                  });
              return all;
            });
    for (FoundTerm term : terms) {
      occurrences += term.occurrences();
      docFreq += term.docFreq();
    }
    open = new PostingsEnum[terms.size() <= MOST_OPEN ? terms.size() : 1];
    memory.accept(PATTERN_BYTES);
  }

  /** Reads the whole leaf now, if that takes less memory than open enums would. */
  void loadIfRare() throws IOException {
    if (!terms.isEmpty() && occurrences * Long.BYTES < ENUM_BYTES / 2) {
      fillWindow(0);
      loaded = true;
      dropEnums();
    }
  }

  /** Whether the words are so rare that they were read whole. */
  public boolean isLoaded() {
    return loaded;
  }

  /** Lets go of what reads the index. A later read opens it again. */
  public void dropEnums() {
    memory.accept(dictionary == null ? 0 : (long) -ENUM_BYTES * open.length);
    Arrays.fill(open, null);
    dictionary = null;
    columns = null;
  }

  /** In the whole leaf. */
  public long occurrences() {
    return occurrences;
  }

  /** At most how many documents have one of the words; exact for one term. */
  public long docFreq() {
    return docFreq;
  }

  /** The term, if the leaf has exactly one for the pattern. */
  public @Nullable BytesRef onlyTerm() {
    return terms.size() == 1 ? terms.get(0).term() : null;
  }

  /** A dictionary that is on the {@link #onlyTerm}, until this object is next used. */
  public TermsEnum onOnlyTerm() throws IOException {
    return seek(terms.get(0));
  }

  /** A new cursor over the documents that have one of the words. */
  public NeededDocs docs() {
    if (loaded) {
      return target -> {
        int at = firstInWindow(target);
        return at < windowSize
            ? (int) (window[at] >>> Integer.SIZE)
            : DocIdSetIterator.NO_MORE_DOCS;
      };
    } else if (terms.size() == 1) {
      return leaf.postings(terms.get(0).term(), PostingsEnum.NONE)::nextDoc;
    }
    return target ->
        terms.isEmpty() || target >= leaf.reader().maxDoc()
            ? DocIdSetIterator.NO_MORE_DOCS
            : allDocs().nextSetBit(target);
  }

  private FixedBitSet allDocs() throws IOException {
    if (docs == null) {
      memory.accept(leaf.reader().maxDoc() / Byte.SIZE);
      FixedBitSet all = new FixedBitSet(leaf.reader().maxDoc());
      PostingsEnum postings = null;
      for (FoundTerm term : terms) {
        postings = postings(term, postings, PostingsEnum.NONE);
        all.or(postings);
      }
      docs = all;
    }
    return docs;
  }

  /** Adds the occurrences in a document, as sorted spans of one position or node. */
  public void read(int doc, Spans out) throws IOException {
    if (loaded || terms.size() > MOST_OPEN) {
      readFromWindow(doc, out);
      return;
    }
    int merged = 0;
    for (int i = 0; i < open.length; i++) {
      PostingsEnum postings = open[i];
      if (postings == null || doc <= lastRead) {
        postings = postings(terms.get(i), postings, flags());
        open[i] = postings;
      }
      if ((postings.docID() < doc ? postings.advance(doc) : postings.docID()) == doc) {
        out.addSingles(values(postings), postings.freq());
        merged++;
      }
    }
    lastRead = doc;
    if (merged > 1) {
      out.sort();
    }
  }

  private void readFromWindow(int doc, Spans out) throws IOException {
    if (doc < windowFrom || doc >= windowTo) {
      fillWindow(doc);
    }
    int at = firstInWindow(doc);
    for (int previous = 0; at < windowSize && window[at] >>> Integer.SIZE == doc; at++) {
      int end = (int) window[at];
      if (end != previous) {
        out.add(end - 1, end);
      }
      previous = end;
    }
  }

  private int firstInWindow(int doc) {
    // No entry equals the key, since positions are stored plus one.
    return -1 - Arrays.binarySearch(window, 0, windowSize, (long) doc << Integer.SIZE);
  }

  /** Windows have fixed edges, so that a caller who goes backwards also stays in one. */
  private void fillWindow(int doc) throws IOException {
    int maxDoc = leaf.reader().maxDoc();
    long width = Math.max(1, (long) maxDoc * WINDOW / Math.max(1, occurrences));
    windowFrom = (int) (doc / width * width);
    windowTo = (int) Math.min(maxDoc, windowFrom + width);
    windowSize = 0;
    for (FoundTerm term : terms) {
      PostingsEnum postings = postings(term, open[0], flags());
      open[0] = postings;
      for (int at = postings.advance(windowFrom); at < windowTo; at = postings.nextDoc()) {
        int[] read = values(postings);
        if (windowSize + postings.freq() > window.length) {
          int length = ArrayUtil.oversize(windowSize + postings.freq(), Long.BYTES);
          memory.accept((long) Long.BYTES * (length - window.length));
          window = Arrays.copyOf(window, length);
        }
        for (int i = 0, count = postings.freq(); i < count; i++) {
          window[windowSize++] = (long) at << Integer.SIZE | (read[i] + 1);
        }
      }
    }
    Arrays.sort(window, 0, windowSize);
  }

  private int flags() {
    return attributes ? PostingsEnum.PAYLOADS : PostingsEnum.POSITIONS;
  }

  private int[] values(PostingsEnum postings) throws IOException {
    int count = postings.freq();
    values = ArrayUtil.growNoCopy(values, count);
    if (attributes) {
      columns = Pairs.columnsOf(postings, columns);
      columns.readNodes(0, count, values, 0);
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = postings.nextPosition();
      }
    }
    if (count > WINDOW >>> 8) {
      poll.run();
    }
    return values;
  }

  private PostingsEnum postings(FoundTerm found, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    return Objects.requireNonNull(seek(found).postings(reuse, flags));
  }

  private TermsEnum seek(FoundTerm found) throws IOException {
    poll.run();
    if (dictionary == null) {
      memory.accept((long) ENUM_BYTES * open.length);
      dictionary = leaf.terms().iterator();
    }
    dictionary.seekExact(found.term(), found.state());
    return dictionary;
  }
}

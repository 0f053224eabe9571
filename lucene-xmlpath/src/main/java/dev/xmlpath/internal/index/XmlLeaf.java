package dev.xmlpath.internal.index;

import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** One XML field of one leaf, opened for one search on one thread. */
public final class XmlLeaf {
  /** About how many found terms are remembered. */
  private static final int MOST_FOUND = 1 << 15;

  /** The most terms whose place is kept from planning until they are read. */
  private static final int MOST_PLACED = 64;

  private final LeafReader reader;
  private final String field;
  private final Terms terms;
  private final TermsEnum dictionary;
  private final LeafFacts facts;
  private Map<Object, List<FoundTerm>> found = new ConcurrentHashMap<>(4);
  private final Map<BytesRef, TermState> placed = new HashMap<>();
  private @Nullable StoredTrees trees;
  private int pass;
  private long foundCount;

  private XmlLeaf(LeafReader reader, String field, Terms terms, LeafFacts facts)
      throws IOException {
    this.reader = reader;
    this.field = field;
    this.terms = terms;
    this.dictionary = terms.iterator();
    this.facts = facts;
  }

  /**
   * Returns null if no document of the leaf has XML in the field.
   *
   * @throws IllegalStateException if the field holds XML that cannot be searched
   */
  public static @Nullable XmlLeaf open(LeafReader reader, String field) throws IOException {
    Terms terms = reader.terms(field);
    if (terms == null) {
      return null;
    }
    XmlLeaf leaf = new XmlLeaf(reader, field, terms, LeafFacts.of(reader, field, terms));
    if (leaf.markers().isEmpty()) {
      return null;
    }
    if (!terms.hasPositions()) {
      throw new IllegalStateException(
          "field \""
              + field
              + "\" was indexed without positions, so its XML was not stored;"
              + " index it as an XmlField or a TextField");
    }
    return leaf;
  }

  /**
   * The same leaf for another thread or plan of the search, which shares what {@link #find} finds.
   */
  public XmlLeaf copy() throws IOException {
    XmlLeaf copy = new XmlLeaf(reader, field, Objects.requireNonNull(reader.terms(field)), facts);
    copy.found = found;
    return copy;
  }

  /** The terms that a key stands for. The dictionary is searched for them once. */
  public List<FoundTerm> find(Object key, IOSupplier<List<FoundTerm>> search) throws IOException {
    List<FoundTerm> terms = found.get(key);
    if (terms == null) {
      terms = search.get();
      // Search strings that come from the documents could be ever new ones.
      if (foundCount > MOST_FOUND) {
        found.clear();
        foundCount = 0;
      }
      foundCount += 1 + terms.size();
      found.put(key, terms);
    }
    return terms;
  }

  public LeafReader reader() {
    return reader;
  }

  public String field() {
    return field;
  }

  public Terms terms() {
    return terms;
  }

  /** The settings under which the leaf's documents were indexed, deleted ones included. */
  public List<Marker> markers() {
    return facts.markers();
  }

  /** The number of documents with XML, deleted ones included. */
  public int docCount() {
    return facts.docCount();
  }

  /** Whether every document was indexed with this path segment, so that no term means no match. */
  public boolean indexes(List<Name> segment) {
    for (Marker marker : markers()) {
      if (!marker.segments().contains(segment)) {
        return false;
      }
    }
    return true;
  }

  /** Returns null where a summary would be too large, or could not be kept for the next search. */
  public @Nullable PathSummary summary() throws IOException {
    return facts.summary(terms);
  }

  int docFreq(BytesRef term) throws IOException {
    return dictionary.seekExact(term) ? dictionary.docFreq() : 0;
  }

  /** Returns null unless our postings format has written them. */
  public @Nullable WordImpacts wordImpacts() throws IOException {
    Terms stored = terms;
    if (!(stored instanceof WordImpacts.Source)) {
      // A filter that keeps the key of the core has the same documents and postings.
      LeafReader inner = FilterLeafReader.unwrap(reader);
      IndexReader.CacheHelper core = reader.getCoreCacheHelper();
      IndexReader.CacheHelper innerCore = inner.getCoreCacheHelper();
      if (core != null && innerCore != null && core.getKey() == innerCore.getKey()) {
        stored = inner.terms(field);
      }
    }
    return stored instanceof WordImpacts.Source source ? source.wordImpacts() : null;
  }

  /** The occurrences of a term in the whole leaf. */
  public long totalTermFreq(BytesRef term) throws IOException {
    if (!dictionary.seekExact(term)) {
      return 0;
    } else if (placed.size() < MOST_PLACED) {
      placed.put(BytesRef.deepCopyOf(term), dictionary.termState());
    }
    return dictionary.totalTermFreq();
  }

  /** The term need not exist. Nothing is read until the postings are used. */
  public TermPostings postings(BytesRef term, int flags) {
    return new TermPostings(this, () -> term, flags);
  }

  /** The term need not exist. Nothing is read until the pairs are used. */
  public Pairs pairs(BytesRef term) {
    return new Pairs(postings(term, PostingsEnum.PAYLOADS));
  }

  /** The pairs of a term that is spelled anew after each {@link #rewind}. */
  public Pairs pairs(Supplier<BytesRef> term) {
    return new Pairs(new TermPostings(this, term, PostingsEnum.PAYLOADS));
  }

  /** A handle on a document that has XML. Nothing is read until it is used. */
  public OpenDocument document(int doc) {
    if (trees == null) {
      trees = new StoredTrees(this);
    }
    return new OpenDocument(trees, doc);
  }

  /** Sends all postings of this object back to their start, to visit an earlier document. */
  public void rewind() {
    pass++;
  }

  int pass() {
    return pass;
  }

  @Nullable PostingsEnum read(BytesRef term, @Nullable PostingsEnum reuse, int flags)
      throws IOException {
    TermState place = placed.isEmpty() ? null : placed.get(term);
    if (place != null) {
      dictionary.seekExact(term, place);
    } else if (!dictionary.seekExact(term)) {
      return null;
    }
    return dictionary.postings(reuse, flags);
  }

  List<BytesRef> markerTerms() {
    return facts.markerTerms();
  }
}

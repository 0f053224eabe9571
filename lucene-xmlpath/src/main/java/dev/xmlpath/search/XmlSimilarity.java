package dev.xmlpath.search;

import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.lucene.index.FieldInvertState;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.Similarity;
import org.apache.lucene.util.BytesRef;

/**
 * Has Lucene's own queries score an XML field as they would a text field of its words. Without it
 * the terms that hold the structure count toward the average length, and long documents gain.
 *
 * <pre>{@code
 * searcher.setSimilarity(new XmlSimilarity(searcher.getSimilarity(), reader, "body"::equals));
 * }</pre>
 *
 * <p>It is for searching alone, and changes no score of an {@link XmlPathQuery}. The first query on
 * a leaf reads the leaf's words once, to count them. Statistics that were gathered over several
 * readers are left as they are.
 */
public final class XmlSimilarity extends Similarity {
  private static final Map<IndexReader.CacheKey, Map<String, Counts>> COUNTED =
      new ConcurrentHashMap<>();

  private record Counts(long sumTotalTermFreq, long sumDocFreq) {
    static final Counts NONE = new Counts(0, 0);

    Counts plus(long totalTermFreq, long docFreq) {
      return new Counts(sumTotalTermFreq + totalTermFreq, sumDocFreq + docFreq);
    }
  }

  private final Similarity in;
  private final IndexReader reader;
  private final Predicate<String> isXml;

  /** Wraps a similarity, for a searcher of this reader and for the fields that hold XML. */
  public XmlSimilarity(Similarity in, IndexReader reader, Predicate<String> isXml) {
    this.in = Objects.requireNonNull(in, "in");
    this.reader = Objects.requireNonNull(reader, "reader");
    this.isXml = Objects.requireNonNull(isXml, "isXml");
  }

  @Override
  public long computeNorm(FieldInvertState state) {
    return in.computeNorm(state);
  }

  @Override
  public SimScorer scorer(float boost, CollectionStatistics field, TermStatistics... terms) {
    try {
      return in.scorer(boost, isXml.test(field.field()) ? ofWords(field) : field, terms);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CollectionStatistics ofWords(CollectionStatistics given) throws IOException {
    Counts all = Counts.NONE;
    for (LeafReaderContext leaf : reader.leaves()) {
      Terms terms = Terms.getTerms(leaf.reader(), given.field());
      all = all.plus(terms.getSumTotalTermFreq(), terms.getSumDocFreq());
    }
    if (!all.equals(new Counts(given.sumTotalTermFreq(), given.sumDocFreq()))) {
      return given; // They count elements, or other readers too.
    }
    Counts words = Counts.NONE;
    for (LeafReaderContext leaf : reader.leaves()) {
      // A host's wrappers end a scan at a timeout, and the next query would start it anew.
      Counts more = words(FilterLeafReader.unwrap(leaf.reader()), given.field());
      words = words.plus(more.sumTotalTermFreq, more.sumDocFreq);
    }
    // Lucene wants a word for each document, and XML may have none.
    long sumDocFreq = Math.max(given.docCount(), words.sumDocFreq);
    return new CollectionStatistics(
        given.field(),
        given.maxDoc(),
        given.docCount(),
        Math.max(sumDocFreq, words.sumTotalTermFreq),
        sumDocFreq);
  }

  private static Counts words(LeafReader leaf, String field) {
    IndexReader.CacheHelper core = leaf.getCoreCacheHelper();
    if (core == null) {
      return count(leaf, field);
    }
    return COUNTED
        .computeIfAbsent(
            core.getKey(),
            key -> {
              core.addClosedListener(COUNTED::remove);
              return new ConcurrentHashMap<>();
            })
        .computeIfAbsent(field, name -> count(leaf, name));
  }

  /** Words sort before all other terms. */
  private static Counts count(LeafReader leaf, String field) {
    try {
      Counts words = Counts.NONE;
      TermsEnum terms = Terms.getTerms(leaf, field).iterator();
      for (BytesRef term = terms.next();
          term != null && !XmlTerms.isReserved(term);
          term = terms.next()) {
        words = words.plus(terms.totalTermFreq(), terms.docFreq());
      }
      return words;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return "XmlSimilarity(" + in + ")";
  }
}

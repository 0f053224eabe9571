package dev.xmlpath.explore;

import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.token.PathTerms;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.queries.function.FunctionScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The similarity of each document's paths to those of an example, as clusters measure it. */
final class ShapeSimilarity extends DoubleValuesSource {
  private final String field;
  private final Map<BytesRef, Long> example;

  private ShapeSimilarity(String field, Map<BytesRef, Long> example) {
    this.field = field;
    this.example = example;
  }

  /** Documents that have any path in common have the root's, so one term finds them all. */
  static Query query(String field, XmlTree tree) {
    Map<BytesRef, Long> terms = new LinkedHashMap<>();
    TreeReader reader = tree.encoded().newReader();
    int[] depths = new int[reader.nodeCount()];
    PathTerms paths = new PathTerms(SegmentSet.of(1), reader);
    paths.reset();
    while (paths.next()) {
      depths[paths.node()] = depths[paths.parent()] + 1;
      terms.putIfAbsent(paths.rooted(), PathWeights.atDepth(depths[paths.node()]));
    }
    Query sameRoot = new TermQuery(new Term(field, terms.keySet().iterator().next()));
    return new FunctionScoreQuery(sameRoot, new ShapeSimilarity(field, terms));
  }

  @Override
  public DoubleValues getValues(LeafReaderContext leaf, @Nullable DoubleValues scores)
      throws IOException {
    long exampleTotal = example.values().stream().mapToLong(weight -> weight).sum();
    long[] totals = new long[leaf.reader().maxDoc()];
    long[] common = new long[totals.length];
    Terms terms = Terms.getTerms(leaf.reader(), field);
    PathSummary paths = Objects.requireNonNull(PathSummary.read(terms, Integer.MAX_VALUE));
    TermsEnum dictionary = terms.iterator();
    int[] depths = new int[paths.size()];
    PostingsEnum postings = null;
    for (int path = 1; path < depths.length && dictionary.seekExact(paths.term(path)); path++) {
      depths[path] = depths[paths.parent(path)] + 1;
      long weight = PathWeights.atDepth(depths[path]);
      long shared = example.getOrDefault(paths.term(path), 0L);
      postings = dictionary.postings(postings, PostingsEnum.NONE);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        totals[postings.docID()] += weight;
        common[postings.docID()] += shared;
      }
    }
    return new DoubleValues() {
      private int doc;

      @Override
      public boolean advanceExact(int target) {
        doc = target;
        return true;
      }

      @Override
      public double doubleValue() {
        return PathWeights.similarity(common[doc], totals[doc], exampleTotal);
      }
    };
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ShapeSimilarity that
        && field.equals(that.field)
        && example.equals(that.example);
  }

  @Override
  public int hashCode() {
    return Objects.hash(field, example);
  }

  @Override
  public String toString() {
    return "shapeSimilarity(" + field + ", " + example.size() + " paths)";
  }
}

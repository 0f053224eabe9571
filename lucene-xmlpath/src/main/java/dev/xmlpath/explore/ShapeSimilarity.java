package dev.xmlpath.explore;

import dev.xmlpath.internal.index.PrefixedTerms;
import dev.xmlpath.internal.token.PathTerms;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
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
  private final Set<BytesRef> example;

  private ShapeSimilarity(String field, Set<BytesRef> example) {
    this.field = field;
    this.example = example;
  }

  /** Documents that have any path in common have the root's, so one term finds them all. */
  static Query query(String field, XmlTree tree) {
    Set<BytesRef> terms = new LinkedHashSet<>();
    PathTerms paths = new PathTerms(SegmentSet.of(1), tree.encoded().newReader());
    paths.reset();
    while (paths.next()) {
      terms.add(paths.rooted());
    }
    Query sameRoot = new TermQuery(new Term(field, terms.iterator().next()));
    return new FunctionScoreQuery(sameRoot, new ShapeSimilarity(field, terms));
  }

  @Override
  public DoubleValues getValues(LeafReaderContext leaf, @Nullable DoubleValues scores)
      throws IOException {
    int[] sizes = new int[leaf.reader().maxDoc()];
    int[] common = new int[sizes.length];
    TermsEnum paths =
        new PrefixedTerms(Terms.getTerms(leaf.reader(), field), XmlTerms.rootedPrefix());
    PostingsEnum postings = null;
    for (BytesRef path = paths.next(); path != null; path = paths.next()) {
      int shared = example.contains(path) ? 1 : 0;
      postings = paths.postings(postings, PostingsEnum.NONE);
      while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        sizes[postings.docID()]++;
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
        return Shape.similarity(common[doc], sizes[doc], example.size());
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

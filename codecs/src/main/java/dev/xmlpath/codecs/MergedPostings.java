package dev.xmlpath.codecs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.DocIDMerger;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.MultiPostingsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderSlice;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A term's postings in the leaves being merged, under their new document numbers. Unlike Lucene's
 * own it shows which enum a document comes from, so that the writer can take the stored form from
 * enums of this format and derive no label.
 */
final class MergedPostings extends PostingsEnum {

  private final IdentityHashMap<ReaderSlice, Source> sources = new IdentityHashMap<>();
  private final List<Source> active = new ArrayList<>();
  private final DocIDMerger<Source> merger;
  private @Nullable MultiPostingsEnum all;
  private @Nullable Source current;
  private int doc;

  private static final class Source extends DocIDMerger.Sub {
    private @Nullable PostingsEnum postings;

    Source(MergeState.DocMap docMap) {
      super(docMap);
    }

    PostingsEnum postings() {
      return Objects.requireNonNull(postings);
    }

    @Override
    public int nextDoc() throws IOException {
      return postings().nextDoc();
    }
  }

  private MergedPostings(MergeSources merge) throws IOException {
    merge.docMaps().forEach((slice, docMap) -> sources.put(slice, new Source(docMap)));
    merger = DocIDMerger.of(active, sources.size(), merge.isSorted());
  }

  /** The merged view of one field's terms. Like any in a merge, it only steps through documents. */
  static Terms terms(Terms terms, MergeSources merge) {
    return new FilterLeafReader.FilterTerms(terms) {
      @Override
      public TermsEnum iterator() throws IOException {
        return new FilterLeafReader.FilterTermsEnum(in.iterator()) {
          private @Nullable MergedPostings last;

          @Override
          public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
            if (last == null || reuse != last) {
              last = new MergedPostings(merge);
            }
            return last.reset((MultiPostingsEnum) in.postings(last.all, flags));
          }
        };
      }
    };
  }

  /** The enum that the current document comes from, or null when flushing. */
  static @Nullable PostingsEnum source(PostingsEnum postings) {
    return postings instanceof MergedPostings merged ? merged.current() : null;
  }

  private MergedPostings reset(MultiPostingsEnum postings) throws IOException {
    all = postings;
    active.clear();
    for (int i = 0; i < postings.getNumSubs(); i++) {
      MultiPostingsEnum.EnumWithSlice sub = postings.getSubs()[i];
      Source source = Objects.requireNonNull(sources.get(sub.slice));
      source.postings = sub.postingsEnum;
      active.add(source);
    }
    merger.reset();
    doc = -1;
    return this;
  }

  private PostingsEnum current() {
    return Objects.requireNonNull(current).postings();
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    current = merger.next();
    doc = current == null ? NO_MORE_DOCS : current.mappedDocID;
    return doc;
  }

  @Override
  public int advance(int target) throws IOException {
    return slowAdvance(target);
  }

  @Override
  public long cost() {
    return active.stream().mapToLong(source -> source.postings().cost()).sum();
  }

  @Override
  public int freq() throws IOException {
    return current().freq();
  }

  @Override
  public int nextPosition() throws IOException {
    return current().nextPosition();
  }

  @Override
  public int startOffset() throws IOException {
    return current().startOffset();
  }

  @Override
  public int endOffset() throws IOException {
    return current().endOffset();
  }

  @Override
  public @Nullable BytesRef getPayload() throws IOException {
    return current().getPayload();
  }
}

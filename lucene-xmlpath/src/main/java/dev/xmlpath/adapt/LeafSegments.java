package dev.xmlpath.adapt;

import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.PrefixedTerms;
import dev.xmlpath.internal.storage.TermSizes;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * The path segments of one XML field in one Lucene segment: those that its documents' markers
 * promise, and those that occur in the documents, as its rooted paths tell.
 *
 * @param markers each distinct marker, with the number of documents that have it
 */
record LeafSegments(Terms terms, Map<Marker, Integer> markers) {

  /** Tokens looked at to estimate what a list takes in the stock format. */
  private static final int SAMPLE = 128;

  static LeafSegments of(LeafReader reader, String field) throws IOException {
    Terms terms = Terms.getTerms(reader, field);
    Map<Marker, Integer> markers = new HashMap<>();
    for (TermsEnum each = new PrefixedTerms(terms, XmlTerms.markerPrefix());
        each.next() != null; ) {
      markers.put(Marker.parse(each.term()), each.docFreq());
    }
    return new LeafSegments(terms, markers);
  }

  /** Those of each leaf that has XML in the field. */
  static List<LeafSegments> all(IndexReader reader, String field) throws IOException {
    List<LeafSegments> leaves = new ArrayList<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      LeafSegments segments = of(leaf.reader(), field);
      if (!segments.markers.isEmpty()) {
        leaves.add(segments);
      }
    }
    return leaves;
  }

  boolean allHave(List<Name> segment) {
    return markers.keySet().stream().allMatch(marker -> marker.segments().contains(segment));
  }

  boolean someHave(List<Name> segment) {
    return markers.keySet().stream().anyMatch(marker -> marker.segments().contains(segment));
  }

  boolean isFittedTo(SegmentSet segments) {
    return markers.keySet().stream().allMatch(marker -> marker.segments().equals(segments));
  }

  /** The wanted segments of up to {@code longest} names that occur, with their nodes. */
  Map<List<Name>, Long> occurring(int longest, Predicate<List<Name>> wanted) throws IOException {
    PathSummary paths = Objects.requireNonNull(PathSummary.read(terms, Integer.MAX_VALUE));
    Map<List<Name>, Long> nodes = new HashMap<>();
    for (int path = 1; path < paths.size(); path++) {
      Deque<Name> suffix = new ArrayDeque<>();
      for (int step = path; step > 0 && suffix.size() < longest; step = paths.parent(step)) {
        suffix.addFirst(paths.name(step));
        List<Name> segment = List.copyOf(suffix);
        if (wanted.test(segment)) {
          nodes.merge(segment, paths.nodes(path), Long::sum);
        }
      }
    }
    return nodes;
  }

  /** The bytes of all element and segment postings. */
  long bytes() throws IOException {
    long bytes = 0;
    TermsEnum each = terms.iterator();
    boolean more = each.seekCeil(XmlTerms.segmentPrefix()) != TermsEnum.SeekStatus.END;
    for (; more && XmlTerms.isSegment(each.term()); more = each.next() != null) {
      bytes += bytes(each);
    }
    return bytes;
  }

  /** The bytes of one segment's postings, or 0 if it has none. */
  long bytes(List<Name> segment) throws IOException {
    TermsEnum term = terms.iterator();
    return term.seekExact(XmlTerms.segment(segment)) ? bytes(term) : 0;
  }

  /** What a segment with so many nodes would take: its share of its last name's list. */
  long estimateBytes(List<Name> segment, long nodes) throws IOException {
    TermsEnum name = terms.iterator();
    return name.seekExact(XmlTerms.segment(segment.subList(segment.size() - 1, segment.size())))
        ? (long) Math.ceil((double) bytes(name) * nodes / name.totalTermFreq())
        : 0;
  }

  /** The stock format does not tell, but its lists are little more than their payloads. */
  private static long bytes(TermsEnum term) throws IOException {
    if (term instanceof TermSizes sizes) {
      return sizes.postingsBytes();
    }
    PostingsEnum docs = term.postings(null, PostingsEnum.PAYLOADS);
    long bytes = 0;
    int tokens = 0;
    while (tokens < SAMPLE && docs.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
      for (int left = docs.freq(); left > 0 && tokens < SAMPLE; left--, tokens++) {
        docs.nextPosition();
        BytesRef payload = docs.getPayload();
        bytes += 1 + (payload == null ? 0 : payload.length);
      }
    }
    return bytes * term.totalTermFreq() / Math.max(1, tokens);
  }
}

package dev.xmlpath.search;

import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.PrefixedTerms;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** The names and prefixes that the live documents of a field use. */
final class Vocabulary {
  private final IndexReader reader;
  private final String field;

  Vocabulary(IndexReader reader, String field) {
    this.reader = reader;
    this.field = field;
  }

  Set<Name> names() throws IOException {
    Set<Name> names = new TreeSet<>();
    for (BytesRef term : liveTerms(XmlTerms.segmentPrefix())) {
      names.addAll(XmlTerms.segmentNames(term));
    }
    return names;
  }

  /** There must be a name. */
  Placement placement() throws IOException {
    Terms terms = Objects.requireNonNull(MultiTerms.getTerms(reader, field));
    PathSummary summary = Objects.requireNonNull(PathSummary.read(terms, Integer.MAX_VALUE));
    return new Placement(summary, liveTerms(XmlTerms.rootedPrefix()));
  }

  /** The prefixes with one meaning. */
  Map<String, String> prefixes() throws IOException {
    Map<String, String> prefixes = new TreeMap<>();
    Set<String> unusable = new HashSet<>(Set.of(""));
    for (BytesRef term : liveTerms(XmlTerms.namespacePrefix())) {
      Map.Entry<String, String> declared = XmlTerms.namespaceOf(term);
      if (!declared.getValue().isEmpty()
          && prefixes.put(declared.getKey(), declared.getValue()) != null) {
        unusable.add(declared.getKey());
      }
    }
    prefixes.keySet().removeAll(unusable);
    return prefixes;
  }

  private Set<BytesRef> liveTerms(BytesRef prefix) throws IOException {
    Set<BytesRef> found = new HashSet<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      TermsEnum terms = new PrefixedTerms(Terms.getTerms(leaf.reader(), field), prefix);
      for (BytesRef term = terms.next(); term != null; term = terms.next()) {
        if (live == null || anyLive(terms.postings(null, PostingsEnum.NONE), live)) {
          found.add(BytesRef.deepCopyOf(term));
        }
      }
    }
    return found;
  }

  private static boolean anyLive(PostingsEnum postings, Bits live) throws IOException {
    while (postings.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live.get(postings.docID())) {
        return true;
      }
    }
    return false;
  }
}

package dev.xmlpath.search;

import dev.xmlpath.internal.index.KnownMarkup;
import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.PrefixedTerms;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** The names and prefixes that the live documents of a field use. */
final class IndexedNames {
  private final IndexReader reader;
  private final String field;

  IndexedNames(IndexReader reader, String field) {
    this.reader = reader;
    this.field = field;
  }

  Set<Name> names() throws IOException {
    Set<Name> names = new TreeSet<>();
    for (BytesRef term : liveTerms(XmlTerms.segmentPrefix(), Integer.MAX_VALUE)) {
      names.addAll(XmlTerms.segmentNames(term));
    }
    return names;
  }

  /** There must be a name. */
  Placement placement() throws IOException {
    Terms terms = Objects.requireNonNull(MultiTerms.getTerms(reader, field));
    PathSummary summary = Objects.requireNonNull(PathSummary.read(terms, Integer.MAX_VALUE));
    return new Placement(summary, liveTerms(XmlTerms.rootedPrefix(), Integer.MAX_VALUE));
  }

  /** The declared prefixes with one meaning, and the customary ones that no document declares. */
  Map<String, String> prefixes() throws IOException {
    Map<String, Set<String>> declared = new TreeMap<>();
    Map<String, Set<String>> customary = new TreeMap<>();
    for (BytesRef term : liveTerms(XmlTerms.namespacePrefix(), Integer.MAX_VALUE)) {
      Map.Entry<String, String> binding = XmlTerms.namespaceOf(term);
      String uri = binding.getValue();
      if (!uri.isEmpty() && !binding.getKey().isEmpty()) {
        declared.computeIfAbsent(binding.getKey(), prefix -> new HashSet<>()).add(uri);
      }
      for (String usual : KnownMarkup.prefixes(uri)) {
        customary.computeIfAbsent(usual, prefix -> new HashSet<>()).add(uri);
      }
    }
    customary.forEach(declared::putIfAbsent);
    Map<String, String> prefixes = new TreeMap<>();
    declared.values().removeIf(uris -> uris.size() > 1);
    declared.forEach((prefix, uris) -> prefixes.put(prefix, uris.iterator().next()));
    return prefixes;
  }

  /** Some terms of a field that is not XML, in order. */
  List<String> someTerms(int most) throws IOException {
    return liveTerms(new BytesRef(), most).stream().map(Term::toString).sorted().toList();
  }

  private Set<BytesRef> liveTerms(BytesRef prefix, int most) throws IOException {
    Set<BytesRef> found = new HashSet<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      Bits live = leaf.reader().getLiveDocs();
      TermsEnum terms = new PrefixedTerms(Terms.getTerms(leaf.reader(), field), prefix);
      for (BytesRef term = terms.next(); term != null && found.size() < most; term = terms.next()) {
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

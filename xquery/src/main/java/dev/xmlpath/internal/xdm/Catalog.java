package dev.xmlpath.internal.xdm;

import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** The documents that a query may see, in the order of their names, which gives each a rank. */
public final class Catalog {
  /** Starts the URI of each stored document. */
  public static final String BASE_URI = "xmlpath:/";

  /** An index's order lasts as long as its reader, since sorting a million names takes a while. */
  private static final Map<IndexReader.CacheKey, Ranks> OF_SNAPSHOTS =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * Where the documents are.
   *
   * @param snapshot that of the searcher, if it is an {@code XmlIndex}'s
   * @param options how words were analyzed, where the index cannot say
   */
  public record Scope(
      IndexSearcher searcher,
      String field,
      @Nullable XmlSnapshot snapshot,
      @Nullable String nameField,
      @Nullable Query filter,
      @Nullable XmlOptions options) {}

  private static final class Ranks {
    final int[] docs;
    final int[] ofDoc;
    final boolean ascending;

    Ranks(int[] docs, int maxDoc) {
      this.docs = docs;
      ofDoc = new int[maxDoc];
      Arrays.fill(ofDoc, -1);
      boolean sorted = true;
      for (int rank = 0; rank < docs.length; rank++) {
        ofDoc[docs[rank]] = rank;
        sorted &= rank == 0 || docs[rank - 1] < docs[rank];
      }
      ascending = sorted;
    }
  }

  private final Scope scope;
  private final Ranks ranks;

  /** By document, unless a snapshot knows them. A document without a name has null. */
  private final @Nullable String[] names;

  public Catalog(Scope scope) throws IOException {
    this.scope = scope;
    IndexReader reader = scope.searcher.getIndexReader();
    XmlSnapshot snapshot = scope.snapshot;
    names = new String[snapshot == null ? reader.maxDoc() : 0];
    IndexReader.CacheHelper cache = reader.getReaderCacheHelper();
    if (snapshot == null) {
      ranks = new Ranks(byTerms(members()), reader.maxDoc());
    } else if (scope.filter != null || cache == null) {
      FixedBitSet members = members();
      ranks =
          new Ranks(
              IntStream.of(snapshot.documents()).filter(members::get).toArray(), reader.maxDoc());
    } else {
      Ranks known = OF_SNAPSHOTS.get(cache.getKey());
      ranks = known == null ? new Ranks(snapshot.documents(), reader.maxDoc()) : known;
      OF_SNAPSHOTS.put(cache.getKey(), ranks);
    }
  }

  /** The live documents that have XML and pass the filter. */
  private FixedBitSet members() throws IOException {
    IndexSearcher searcher = scope.searcher;
    DocumentCursor cursor =
        DocumentCursor.matching(
            searcher,
            XmlPathQuery.parse(scope.field, "/").compiled(),
            scope.filter == null ? null : DocumentCursor.weigh(searcher, scope.filter),
            searcher.getIndexReader().leaves());
    FixedBitSet members = new FixedBitSet(searcher.getIndexReader().maxDoc());
    while (cursor.next()) {
      members.set(cursor.doc());
    }
    return members;
  }

  /** Orders documents by the terms of the name field. Those without a name come last. */
  private int[] byTerms(FixedBitSet left) throws IOException {
    IntStream.Builder docs = IntStream.builder();
    forEachName(
        "",
        (name, doc) -> {
          if (left.getAndClear(doc)) {
            names[doc] = name;
            docs.add(doc);
          }
        });
    IntStream.range(0, names.length).filter(left::get).forEach(docs);
    return docs.build().toArray();
  }

  private void forEachName(String prefix, ObjIntConsumer<String> action) throws IOException {
    TermsEnum terms = nameTerms();
    BytesRef start = new BytesRef(prefix);
    if (terms.seekCeil(start) == TermsEnum.SeekStatus.END) {
      return;
    }
    PostingsEnum docs = null;
    for (BytesRef term = terms.term();
        term != null && StringHelper.startsWith(term, start);
        term = terms.next()) {
      String name = term.utf8ToString();
      docs = terms.postings(docs, PostingsEnum.NONE);
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        action.accept(name, docs.docID());
      }
    }
  }

  private TermsEnum nameTerms() throws IOException {
    Terms terms =
        scope.nameField == null
            ? null
            : MultiTerms.getTerms(scope.searcher.getIndexReader(), scope.nameField);
    return terms == null ? TermsEnum.EMPTY : terms.iterator();
  }

  public Scope scope() {
    return scope;
  }

  public int size() {
    return ranks.docs.length;
  }

  /** The document of a rank, as the searcher numbers it. */
  public int doc(int rank) {
    return ranks.docs[rank];
  }

  /** Returns -1 for a document that is not in the collection. */
  public int rank(int doc) {
    return ranks.ofDoc[doc];
  }

  /** Whether ranks rise with the documents' numbers. */
  public boolean isAscending() {
    return ranks.ascending;
  }

  /** A document's name, or its number if it has none. */
  public String name(int doc) throws IOException {
    if (scope.snapshot != null) {
      return scope.snapshot.name(doc);
    }
    String name = names[doc];
    return name == null ? Integer.toString(doc) : name;
  }

  /** A URI that {@link #find} takes back, and against which a sibling's name resolves. */
  String uri(int doc) throws IOException {
    StringBuilder uri = new StringBuilder(BASE_URI);
    for (byte b : name(doc).getBytes(StandardCharsets.UTF_8)) {
      boolean plain =
          b == '/'
              ? uri.length() > BASE_URI.length()
              : b > 0 && (Character.isLetterOrDigit(b) || "-._~".indexOf(b) >= 0);
      uri.append(
          plain ? Character.toString(b) : "%" + HexFormat.of().withUpperCase().toHexDigits(b));
    }
    return uri.toString();
  }

  private static String nameOf(String reference) {
    if (!reference.startsWith(BASE_URI)) {
      return reference.startsWith("./") ? reference.substring(2) : reference;
    }
    String name = reference.substring(BASE_URI.length());
    try {
      return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return name;
    }
  }

  /** The rank of the document with a name or URI, or -1. */
  public int find(String reference) throws IOException {
    String name = nameOf(reference);
    TermsEnum terms = nameTerms();
    if (terms.seekExact(new BytesRef(name))) {
      PostingsEnum docs = terms.postings(null, PostingsEnum.NONE);
      while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (rank(docs.docID()) >= 0) {
          return rank(docs.docID());
        }
      }
    } else if (name.matches("[0-9]{1,9}")) {
      int doc = Integer.parseInt(name);
      return doc < names.length && names[doc] == null ? rank(doc) : -1;
    }
    return -1;
  }

  /** The ranks of the documents in a folder, or of a file or its records; null stands for all. */
  public int @Nullable [] within(String reference) throws IOException {
    String start = nameOf(reference);
    if (start.isEmpty()) {
      return null;
    }
    IntStream.Builder found = IntStream.builder();
    forEachName(
        start,
        (name, doc) -> {
          int end = start.length();
          if (rank(doc) >= 0
              && (start.endsWith("/")
                  || name.length() == end
                  || "/#".indexOf(name.charAt(end)) >= 0)) {
            found.add(rank(doc));
          }
        });
    return found.build().sorted().distinct().toArray();
  }
}

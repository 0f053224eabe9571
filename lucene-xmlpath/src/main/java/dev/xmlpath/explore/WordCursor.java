package dev.xmlpath.explore;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.WordAnalyzers;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.token.WordScanner;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlSearcher;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a slice: document by document, and within each by path and then by word. It starts
 * before the first row, and holds the rows of one document at a time. For one thread.
 */
public final class WordCursor {
  private static final Comparator<Row> ORDER =
      Comparator.comparing(Row::path).thenComparing(Row::word);

  private static final int WORDS_BETWEEN_POLLS = 4096;

  private record Row(String path, String word, int count) {}

  private final Scope scope;
  private final StoredDocuments documents;
  private final Map<Marker, WordRules> rules = new HashMap<>();

  /** Empty if any word will do. */
  private final Set<BytesRef> terms = new HashSet<>();

  private final int[] docs;
  private final @Nullable NodeCursor selected;
  private boolean moreSelected;
  private int visited;
  private List<Row> rows = List.of();
  private int at;
  private int counted;

  WordCursor(Scope scope, WordSlice slice) throws IOException {
    this.scope = scope;
    documents = new StoredDocuments(scope.searcher().getIndexReader(), scope.field());
    Scope candidates = scope;
    if (slice.word != null) {
      analyze(slice.word);
      candidates = candidates.narrowed(anyTerm(slice.path != null));
    }
    if (slice.path != null) {
      scope.checkField(slice.path);
      candidates = candidates.narrowed(slice.path);
    }
    docs = candidates.sortedDocuments();
    selected =
        slice.path == null ? null : new XmlSearcher(scope.searcher()).select(slice.path, docs);
    moreSelected = selected != null && selected.next();
  }

  /** The text itself counts too: a stem that a slice lists need not be its own stem. */
  private void analyze(String text) throws IOException {
    terms.add(XmlTerms.word(new BytesRef(text)));
    Set<WordAnalyzers.Named> analyzers = new HashSet<>();
    for (LeafReaderContext context : scope.leaves()) {
      XmlLeaf leaf = XmlLeaf.open(context.reader(), scope.field());
      if (leaf != null) {
        leaf.markers().forEach(marker -> analyzers.addAll(rules(marker).analyzers().distinct()));
      }
    }
    for (WordAnalyzers.Named analyzer : analyzers) {
      try (WordScanner words = new WordScanner().open(analyzer.searching(), new CharsRef(text))) {
        while (words.next()) {
          terms.add(BytesRef.deepCopyOf(words.word()));
        }
      }
    }
  }

  private Query anyTerm(boolean inAttributesToo) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (BytesRef term : terms) {
      any.add(new TermQuery(new Term(scope.field(), term)), Occur.SHOULD);
      if (inAttributesToo) {
        any.add(new TermQuery(new Term(scope.field(), XmlTerms.attributeWord(term))), Occur.SHOULD);
      }
    }
    return any.build();
  }

  private WordRules rules(Marker marker) {
    return rules.computeIfAbsent(marker, scope::rules);
  }

  /** Moves to the next row, and returns false if there is none. */
  public boolean next() throws IOException {
    at = Math.min(at + 1, rows.size());
    while (at == rows.size() && visited < docs.length) {
      rows = read(docs[visited++]);
      at = 0;
    }
    return at < rows.size();
  }

  /** Returns the Lucene document. */
  public int doc() {
    return docs[visited - 1];
  }

  /** Returns the path, without positions, of the elements or attributes that hold the word. */
  public String path() {
    return rows.get(at).path();
  }

  /** Returns the word as the analyzer made it. */
  public String word() {
    return rows.get(at).word();
  }

  /** Returns how often the word occurs on this path in this document. */
  public int count() {
    return rows.get(at).count();
  }

  private List<Row> read(int doc) throws IOException {
    scope.poll();
    Marker marker = documents.marker(doc);
    if (marker == null) {
      return List.of();
    }
    OpenDocument document = documents.open(doc);
    NodePaths paths = new NodePaths(document.tree());
    Map<String, Map<BytesRef, int[]>> counts = new HashMap<>();
    HeldWords.Sink sink =
        (holder, word) -> {
          if (terms.isEmpty() || terms.contains(word)) {
            count(counts.computeIfAbsent(paths.of(holder), path -> new HashMap<>()), word);
          }
        };
    if (selected != null) {
      readSelected(selected, doc, document, new HeldWords(document, rules(marker), sink), sink);
    } else if (terms.isEmpty()) {
      new HeldWords(document, rules(marker), sink).all();
    } else {
      readPostings(doc, document, sink);
    }
    List<Row> found = new ArrayList<>();
    counts.forEach(
        (path, words) ->
            words.forEach((word, count) -> found.add(new Row(path, spell(word), count[0]))));
    found.sort(ORDER);
    return found;
  }

  private void count(Map<BytesRef, int[]> words, BytesRef word) {
    if (++counted % WORDS_BETWEEN_POLLS == 0) {
      scope.poll();
    }
    int[] count = words.get(word);
    if (count == null) {
      words.put(BytesRef.deepCopyOf(word), new int[] {1});
    } else {
      count[0]++;
    }
  }

  private static String spell(BytesRef word) {
    return new String(word.bytes, word.offset, word.length, StandardCharsets.UTF_8);
  }

  private void readSelected(
      NodeCursor nodes, int doc, OpenDocument document, HeldWords text, HeldWords.Sink sink)
      throws IOException {
    IntStream.Builder found = IntStream.builder();
    for (; moreSelected && nodes.doc() == doc; moreSelected = nodes.next()) {
      switch (nodes.hit().kind()) {
        case ELEMENT -> found.add(nodes.node());
        case ATTRIBUTE -> text.ofAttribute(nodes.node());
        default ->
            throw new XPathException(
                "words belong to elements and attributes, but the path selects "
                    + nodes.hit().path());
      }
    }
    int[] elements = found.build().toArray();
    if (terms.isEmpty()) {
      text.ofElements(elements);
    } else {
      readPostings(doc, document, HeldWords.only(elements, sink));
    }
  }

  private void readPostings(int doc, OpenDocument document, HeldWords.Sink sink)
      throws IOException {
    for (BytesRef term : terms) {
      PostingsEnum positions = documents.positions(term, doc);
      for (int i = 0; positions != null && i < positions.freq(); i++) {
        sink.accept(document.words().holder(positions.nextPosition()), term);
      }
    }
  }
}

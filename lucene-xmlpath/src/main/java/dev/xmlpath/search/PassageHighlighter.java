package dev.xmlpath.search;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.DocumentCursor;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.StoredDocuments;
import dev.xmlpath.internal.match.Spans;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.text.WordMarks;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.WordRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * Finds the passages of a document's text that any Lucene query matches: by its {@link
 * XmlPathQuery} clauses, and by its terms, phrases and wildcards on the XML field. The text comes
 * from the index, so the field need not be stored and no tag is ever shown. For one thread.
 *
 * <pre>{@code
 * PassageHighlighter highlighter = new PassageHighlighter(searcher, query, "body", options);
 * for (Passage passage : highlighter.passages(hit.doc, 3, 100)) {
 *   System.out.println(passage.html("<em>", "</em>"));
 * }
 * }</pre>
 */
public final class PassageHighlighter {

  /**
   * Some of a document's text, with each run of white space as one space.
   *
   * @param offset puts the passages of a document in order
   * @param parts plain and matching text in turn, starting and ending with plain
   */
  public record Passage(int offset, List<String> parts) {
    /** Copies the list. */
    public Passage {
      parts = List.copyOf(parts);
    }

    /** Returns the text escaped for HTML, with each match between two tags. */
    public String html(String before, String after) {
      StringBuilder html = new StringBuilder();
      for (int i = 0; i < parts.size(); i++) {
        String text =
            parts
                .get(i)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
        html.append(i % 2 == 0 ? text : before + text + after);
      }
      return html.toString();
    }
  }

  private final IndexSearcher searcher;
  private final String field;
  private final XmlOptions options;
  private final StoredDocuments documents;
  private final List<XmlPathQuery> xpaths = new ArrayList<>();
  private final List<Weight> stock = new ArrayList<>();

  /**
   * Highlights one field. Clauses that a hit must not match mark nothing.
   *
   * @param options must have the analyzers with which the field was indexed
   */
  public PassageHighlighter(IndexSearcher searcher, Query query, String field, XmlOptions options)
      throws IOException {
    this.searcher = searcher;
    this.field = field;
    this.options = options;
    documents = new StoredDocuments(searcher.getIndexReader(), field);
    for (Query clause : clauses(searcher.rewrite(query))) {
      if (clause instanceof XmlPathQuery xpath) {
        // Its hit is then the document, which holds the words of every predicate.
        CompiledQuery compiled = xpath.compiled();
        Expr holds = new Expr.Call(Function.BOOLEAN, List.of(compiled.expr()));
        xpaths.add(new XmlPathQuery(compiled.withExpr(holds)));
      } else {
        stock.add(searcher.createWeight(searcher.rewrite(clause), ScoreMode.COMPLETE_NO_SCORES, 1));
      }
    }
  }

  private Set<Query> clauses(Query query) {
    Set<Query> clauses = new LinkedHashSet<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String name) {
            return field.equals(name);
          }

          @Override
          public void consumeTerms(Query clause, Term... terms) {
            clauses.add(clause);
          }

          @Override
          public void consumeTermsMatching(
              Query clause, String name, Supplier<ByteRunAutomaton> terms) {
            clauses.add(clause);
          }

          @Override
          public void visitLeaf(Query clause) {
            if (clause instanceof XmlPathQuery) {
              clauses.add(clause);
            }
          }
        });
    return clauses;
  }

  /**
   * Returns up to {@code count} passages of about {@code length} characters, those with the most
   * different matches first. A document without XML or without a match has none.
   */
  public List<Passage> passages(int doc, int count, int length) throws IOException {
    WordRules rules = rules(doc);
    if (rules == null || (xpaths.isEmpty() && stock.isEmpty())) {
      return List.of();
    }
    OpenDocument document = documents.open(doc);
    MarkedText text = new MarkedText(document.tree(), rules);
    XmlSearcher nodes = new XmlSearcher(searcher);
    for (XmlPathQuery xpath : xpaths) {
      NodeCursor cursor = nodes.select(xpath, new int[] {doc});
      if (cursor.next()) {
        text.markValue(nodes.highlighter(xpath).highlight(cursor.hit()).marks());
      }
    }
    text.markNodes(WordMarks.inText(positions(doc), rules, document.tree(), document.words()));
    return text.best(count, length);
  }

  /** Returns the start of the text, to show where nothing matches; none if there is no text. */
  public List<Passage> opening(int doc, int length) throws IOException {
    WordRules rules = rules(doc);
    return rules == null
        ? List.of()
        : new MarkedText(documents.open(doc).tree(), rules).opening(length);
  }

  private @Nullable WordRules rules(int doc) throws IOException {
    Marker marker = documents.marker(doc);
    return marker == null ? null : options.following(marker).wordRules();
  }

  private Spans positions(int doc) throws IOException {
    LeafReaderContext leaf = DocumentCursor.leafOf(searcher, doc);
    Spans spans = new Spans();
    for (Weight clause : stock) {
      Matches matches = clause.matches(leaf, doc - leaf.docBase);
      MatchesIterator found = matches == null ? null : matches.getMatches(field);
      while (found != null && found.next()) {
        spans.add(found.startPosition(), found.endPosition() + 1);
      }
    }
    return spans;
  }
}

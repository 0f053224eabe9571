package dev.xmlpath.oracle;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.XPathParser;
import dev.xmlpath.search.NodeCursor;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.search.XmlSearcher;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Some documents in an index and in the oracle, and every way of asking the index. */
final class Duel implements Closeable {
  private record Row(int doc, String path, String text) {}

  private final Oracle oracle;
  private final RandomIndex index;
  private final IndexSearcher searcher;
  private final XmlSearcher xml;
  private final List<XdmNode> documents = new ArrayList<>();
  private final int[] docIds;
  private final Map<XdmItem, Row> rows = new HashMap<>();
  private int queries;
  private int matching;

  Duel(Oracle oracle, long indexSeed, List<String> texts) throws IOException, SaxonApiException {
    this.oracle = oracle;
    index = new RandomIndex(indexSeed, texts, XmlOptions.defaults());
    searcher = index.newSearcher();
    xml = new XmlSearcher(searcher);
    List<Integer> sources = index.sources();
    docIds = IntStream.range(0, sources.size()).filter(doc -> sources.get(doc) >= 0).toArray();
    for (int doc : docIds) {
      documents.add(oracle.parse(texts.get(sources.get(doc))));
    }
  }

  List<XdmNode> documents() {
    return documents;
  }

  /** How many queries were compared. */
  int queries() {
    return queries;
  }

  /** How many of them were true, or found nodes, in some document. */
  int matching() {
    return matching;
  }

  /** How the index's answer differs from the oracle's. Nothing, too, if the oracle gives up. */
  Optional<Throwable> difference(String text) throws IOException, SaxonApiException {
    Expr expr = XPathParser.parse(text, RandomQueries.CONTEXT);
    List<XdmValue> values;
    try {
      values = oracle.evaluate(expr, documents);
    } catch (Oracle.TooCostly e) {
      return Optional.empty();
    }
    queries++;
    try {
      XmlPathQuery query = XmlPathQuery.parse(RandomIndex.FIELD, text, RandomQueries.CONTEXT);
      List<Integer> matches = new ArrayList<>();
      for (int i = 0; i < docIds.length; i++) {
        XdmValue value = values.get(i);
        boolean nodes = expr.type() == Expr.Type.NODES;
        if (nodes
            ? value.size() > 0
            : checkScalar(query, docIds[i], (XdmAtomicValue) value.itemAt(0))) {
          matches.add(docIds[i]);
        }
      }
      matching += matches.isEmpty() ? 0 : 1;
      if (expr.type() == Expr.Type.NODES) {
        checkNodes(query, values, text.endsWith("namespace::*"));
      }
      checkDocuments(query, matches);
      return Optional.empty();
    } catch (RuntimeException | AssertionError e) {
      return Optional.of(e);
    }
  }

  /** Returns the boolean value. */
  private boolean checkScalar(XmlPathQuery query, int doc, XdmAtomicValue value)
      throws IOException, SaxonApiException {
    Object expected =
        query.compiled().expr().type() == Expr.Type.STRING
            ? value.getStringValue()
            : value.getValue();
    check("value in document " + doc, List.of(expected), List.of(xml.evaluate(query, doc)));
    return expected instanceof String string ? !string.isEmpty() : value.getBooleanValue();
  }

  private void checkNodes(XmlPathQuery query, List<XdmValue> values, boolean anyOrder)
      throws IOException, SaxonApiException {
    Consumer<List<Row>> order =
        list ->
            list.sort(
                anyOrder ? Comparator.comparing(Row::toString) : Comparator.comparing(Row::doc));
    List<Row> expected = new ArrayList<>();
    for (int i = 0; i < docIds.length; i++) {
      for (XdmItem node : values.get(i)) {
        if (!rows.containsKey(node)) {
          rows.put(node, new Row(docIds[i], oracle.path(node), node.getStringValue()));
        }
        expected.add(rows.get(node));
      }
    }
    order.accept(expected);
    check("hits", expected, read(xml.select(query), order));
    check("count", List.of((long) expected.size()), List.of((long) xml.count(query)));

    int one = docIds[queries % docIds.length];
    List<Row> inOne = expected.stream().filter(row -> row.doc == one).toList();
    check("hits under a filter", inOne, read(xml.select(query, only(one)), order));
    if (queries % 4 == 0) {
      int[] backwards =
          IntStream.range(0, docIds.length).map(i -> docIds[docIds.length - 1 - i]).toArray();
      check(
          "hits from the last document back", expected, read(xml.select(query, backwards), order));
    }
  }

  private static List<Row> read(NodeCursor cursor, Consumer<List<Row>> order) throws IOException {
    List<Row> found = new ArrayList<>();
    while (cursor.next()) {
      found.add(new Row(cursor.doc(), cursor.hit().path(), cursor.hit().text()));
    }
    order.accept(found);
    return found;
  }

  private void checkDocuments(Query query, List<Integer> matches) throws IOException {
    check("documents", matches, search(query));
    check("count of documents", List.of(matches.size()), List.of(searcher.count(query)));
    int one = docIds[queries % docIds.length];
    Query both =
        new BooleanQuery.Builder().add(query, Occur.FILTER).add(only(one), Occur.MUST).build();
    check("conjunction", matches.contains(one) ? List.of(one) : List.of(), search(both));
  }

  private Query only(int doc) {
    return new TermQuery(new Term(RandomIndex.ID, index.sources().get(doc).toString()));
  }

  private List<Integer> search(Query query) throws IOException {
    return Arrays.stream(searcher.search(query, index.sources().size()).scoreDocs)
        .map(hit -> hit.doc)
        .sorted()
        .toList();
  }

  private static void check(String what, List<?> expected, List<?> actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": expected " + expected + " but found " + actual);
    }
  }

  @Override
  public String toString() {
    return index.toString();
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}

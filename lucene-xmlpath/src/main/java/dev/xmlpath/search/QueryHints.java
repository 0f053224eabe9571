package dev.xmlpath.search;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.index.KnownMarkup;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.internal.syntax.Comparison;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Selections;
import dev.xmlpath.internal.syntax.Spelling;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.text.WordHints;
import dev.xmlpath.internal.token.ElementRule;
import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Sort;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** Says why a query finds nothing, or less than was meant. {@link Hints} looks after its names. */
final class QueryHints {

  private static final Pattern DATE = Pattern.compile("-?[0-9]{4}-[0-9]{2}([-T].*)?");
  private static final int VALUES_SAMPLED = 64;
  private static final int NAMES_COMPARED = 100_000;

  private final IndexSearcher searcher;
  private final IndexReader reader;
  private final CompiledQuery query;
  private final boolean thorough;
  private final List<XmlLeaf> leaves;
  private final Set<String> hints = new LinkedHashSet<>();
  private @Nullable WordHints words;

  private QueryHints(IndexSearcher searcher, CompiledQuery query, boolean thorough)
      throws IOException {
    this.searcher = searcher;
    this.reader = searcher.getIndexReader();
    this.query = query;
    this.thorough = thorough;
    leaves = leaves(query.field());
  }

  /** Unless thorough, as for a query that has results, it tells only what is quick to find. */
  static List<String> about(IndexSearcher searcher, CompiledQuery query, boolean thorough)
      throws IOException {
    QueryHints all = new QueryHints(searcher, query, thorough);
    if (all.leaves.isEmpty()) {
      all.aboutField();
    }
    if (all.hints.isEmpty()) {
      all.collect();
    }
    return List.copyOf(all.hints);
  }

  private void collect() throws IOException {
    if (thorough) {
      hints.addAll(new Hints(new IndexedNames(reader, query.field())).about(query.expr()));
    }
    boolean namesAreRight = hints.isEmpty();
    visit(query.expr(), null);
    if (thorough && namesAreRight && words != null && findsNothing()) {
      aboutRules(words.rules());
    }
    if (thorough && Exprs.isCall(query.expr(), Function.COUNT) && reader.numDocs() > 1) {
      long total = count(Exprs.operands(query.expr()).get(0));
      if (total > 0) {
        hints.add("count() gives one value for each document; the total is " + total);
      }
    }
  }

  private boolean findsNothing() throws IOException {
    boolean counts = Exprs.isCall(query.expr(), Function.COUNT);
    CompiledQuery nodes = counts ? query.withExpr(Exprs.operands(query.expr()).get(0)) : query;
    return searcher.search(new XmlPathQuery(nodes), 1, Sort.INDEXORDER).scoreDocs.length == 0;
  }

  private long count(Expr nodes) throws IOException {
    return new XmlSearcher(searcher).count(new XmlPathQuery(query.withExpr(nodes)));
  }

  private List<XmlLeaf> leaves(String field) throws IOException {
    List<XmlLeaf> found = new ArrayList<>();
    for (LeafReaderContext context : reader.leaves()) {
      XmlLeaf leaf = XmlLeaf.open(context.reader(), field);
      if (leaf != null) {
        found.add(leaf);
      }
    }
    return found;
  }

  private void aboutField() throws IOException {
    Set<String> fields = new TreeSet<>();
    for (FieldInfo field : FieldInfos.getMergedFieldInfos(reader)) {
      if (!leaves(field.name).isEmpty()) {
        fields.add(field.name);
      }
    }
    if (!fields.isEmpty()) {
      String near = Spelling.nearest(query.field(), fields);
      hints.add(
          "no document has XML in the field \""
              + query.field()
              + (near != null
                  ? "\"; did you mean \"" + near + "\"?"
                  : "\"; it is in \"" + String.join("\", \"", fields) + "\""));
    }
  }

  /** The context is the test that the context node has passed, if that is known. */
  private void visit(Expr expr, @Nullable NodeTest context) throws IOException {
    for (Expr operand : Exprs.operands(expr)) {
      visit(operand, context);
    }
    if (expr instanceof Expr.Path path) {
      for (Step step : path.steps()) {
        for (Expr predicate : step.predicates()) {
          visit(predicate, step.test());
        }
      }
    } else if (expr instanceof Expr.Filter filter) {
      for (Expr predicate : filter.predicates()) {
        visit(predicate, lastTest(filter.nodes(), context));
      }
    } else if (expr instanceof Expr.Compare compare
        && Function.ordering(compare.operator()) != null) {
      aboutOrder(compare.left(), compare.operator(), compare.right(), context);
      aboutOrder(compare.right(), compare.operator().flipped(), compare.left(), context);
    } else if (expr instanceof Expr.ContainsText search
        && search.searched().type() == Expr.Type.NODES) {
      aboutSearch(search.selection(), lastTest(search.searched(), context));
    } else if (expr instanceof Expr.Call call && call.function().selectsDocuments()) {
      aboutDocuments(call);
    }
  }

  private static @Nullable NodeTest lastTest(Expr nodes, @Nullable NodeTest context) {
    if (nodes instanceof Expr.Path path) {
      return path.steps().get(path.steps().size() - 1).test();
    } else if (nodes instanceof Expr.Filter filter) {
      return lastTest(filter.nodes(), context);
    }
    return nodes instanceof Expr.Context ? context : null;
  }

  private void aboutOrder(Expr compared, Comparison sign, Expr bound, @Nullable NodeTest context)
      throws IOException {
    if (!(bound instanceof Expr.StringLiteral || bound instanceof Expr.NumberLiteral)) {
      return;
    }
    String text =
        bound instanceof Expr.StringLiteral string ? string.value() : ExprPrinter.print(bound);
    NodeTest test = lastTest(compared, context);
    Name name = test == null ? null : test.name();
    String date = name != null && text.matches("[0-9]{4}") ? aDateOf(name, text) : null;
    String noNumber = Double.isNaN(XPathNumbers.parse(text)) ? text : date;
    if (noNumber != null) {
      hints.add(
          "'"
              + sign.symbol()
              + "' compares numbers, and "
              + quote(noNumber)
              + " is none; for dates and other strings write "
              + ExprPrinter.print(compared)
              + " "
              + sign.keyword()
              + " "
              + quote(text));
    }
  }

  private static String quote(String text) {
    return ExprPrinter.print(new Expr.StringLiteral(text));
  }

  /** Looks at the values from a year on, and at the first ones. */
  private @Nullable String aDateOf(Name name, String year) throws IOException {
    BytesRef prefix = XmlTerms.valuePrefix(name);
    for (XmlLeaf leaf : leaves) {
      for (String start : List.of(year, "0")) {
        TermsEnum values = leaf.terms().iterator();
        boolean any =
            values.seekCeil(XmlTerms.value(name, new BytesRef(start))) != TermsEnum.SeekStatus.END;
        BytesRef term = any ? values.term() : null;
        for (int left = VALUES_SAMPLED;
            left > 0 && term != null && StringHelper.startsWith(term, prefix);
            left--) {
          String value =
              Term.toString(
                  new BytesRef(
                      term.bytes, term.offset + prefix.length, term.length - prefix.length));
          if (DATE.matcher(value).matches()) {
            return value;
          }
          term = values.next();
        }
      }
    }
    return null;
  }

  private void aboutSearch(TextSelection selection, @Nullable NodeTest searched)
      throws IOException {
    if (words == null) {
      words = new WordHints(leaves, query.settings().options(), thorough);
    }
    NodeTest.Kind kind = searched == null ? NodeTest.Kind.NODE : searched.kind();
    for (WordRules rules : words.rules()) {
      for (String rule : new TreeSet<>(rules.skipped())) {
        if (searched != null
            && kind == NodeTest.Kind.ELEMENT
            && ElementRule.parse(rule).mayName(searched.uri(), searched.local())) {
          hints.add(skipped(Set.of(rule)));
          return;
        }
      }
    }
    // The index holds no words of comments, processing instructions or namespaces.
    if (kind == NodeTest.Kind.NODE
        || kind == NodeTest.Kind.ELEMENT
        || kind == NodeTest.Kind.TEXT
        || kind == NodeTest.Kind.ATTRIBUTE) {
      for (TextSelection.Words each : Selections.words(selection)) {
        words.about(each, kind == NodeTest.Kind.ATTRIBUTE, hints);
      }
    }
  }

  private static String skipped(Set<String> rules) {
    return "the index has no words of "
        + String.join(", ", new TreeSet<>(rules))
        + " (--skip); contains() still reads the text, and --aside would keep the words";
  }

  private void aboutRules(Set<WordRules> all) throws IOException {
    for (WordRules rules : all) {
      if (!rules.skipped().isEmpty()
          && hints.stream().noneMatch(hint -> hint.contains("(--skip)"))) {
        hints.add(skipped(rules.skipped()));
      }
    }
    String markup = KnownMarkup.advice(reader, query.field());
    if (markup != null) {
      hints.add(markup);
    }
  }

  private void aboutDocuments(Expr.Call call) throws IOException {
    String field = query.settings().nameField();
    if (field == null || leaves.isEmpty() || count(call) > 0) {
      return;
    }
    String typed = ((Expr.StringLiteral) call.arguments().get(0)).value();
    List<String> names =
        new IndexedNames(reader, field)
            .someTerms(NAMES_COMPARED).stream()
                .map(name -> name.replaceFirst("#[0-9]+$", ""))
                .distinct()
                .toList();
    boolean folder = call.function() == Function.COLLECTION;
    String last = typed.substring(typed.lastIndexOf('/') + 1);
    String meant =
        folder
            ? null
            : names.stream()
                .filter(
                    name ->
                        ("/" + name).endsWith("/" + last)
                            || ("/" + name).endsWith("/" + last + ".xml"))
                .findFirst()
                .orElseGet(() -> Spelling.nearest(typed, names));
    hints.add(
        (folder ? "no document is in a folder " : "no document has the name ")
            + quote(typed)
            + (meant != null
                ? "; did you mean doc(" + quote(meant) + ")?"
                : names.isEmpty() ? "" : "; names look like " + quote(names.get(0))));
  }
}

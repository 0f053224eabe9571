package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.sets.QueryMemory;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Exprs;
import dev.xmlpath.internal.syntax.Selections;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.syntax.TextSelection.Words;
import dev.xmlpath.internal.text.TextSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code contains text {path}}: the search strings are analyzed when they are known. */
final class ComputedSearch implements BooleanExpr {

  /** Each keeps the positions of its words in one document. */
  private static final int MOST_KEPT = 32;

  /** A string in a list, apart from its characters. */
  private static final int STRING_BYTES = 50;

  private final Planner planner;
  private final Expr.ContainsText expr;
  private final @Nullable NodesExpr nodes;
  private final @Nullable StringExpr string;

  /** For each of the selection's words, what gives their strings. */
  private final List<List<EachString>> sources = new ArrayList<>();

  private final PerDocument.Source<TextSearch> search;
  private final Map<TextSelection, TextSearch> searches = new HashMap<>();

  /** What the searches were charged, to be given back when they are dropped. */
  private long searchBytes;

  ComputedSearch(Planner planner, Expr.ContainsText expr, @Nullable Shape context)
      throws IOException {
    this.planner = planner;
    this.expr = expr;
    boolean ofNodes = expr.searched().type() == Expr.Type.NODES;
    nodes = ofNodes ? planner.scalars().nodes(expr.searched(), context) : null;
    string = ofNodes ? null : planner.scalars().string(expr.searched(), context);
    boolean varies = false;
    for (Words words : Selections.words(expr.selection())) {
      List<EachString> each = new ArrayList<>();
      for (Expr computed : words.computed()) {
        each.add(new EachString(planner, computed, context));
        varies |= Exprs.usesContext(computed);
      }
      sources.add(each);
    }
    search = varies ? this::prepare : new PerDocument<>(planner.workspace(), this::prepare)::get;
  }

  private TextSearch prepare() throws IOException {
    List<List<String>> values = new ArrayList<>();
    long[] bytes = {0};
    for (List<EachString> each : sources) {
      List<String> strings = new ArrayList<>();
      for (EachString source : each) {
        source.any(
            value -> {
              bytes[0] += STRING_BYTES + value.length;
              QueryMemory.briefly(bytes[0]);
              return !strings.add(Strings.decode(value));
            });
      }
      values.add(strings);
    }
    Iterator<List<String>> next = values.iterator();
    TextSelection selection =
        Selections.replace(
            expr.selection(),
            words -> {
              List<String> strings = next.next();
              return words.computed().isEmpty()
                  ? words
                  : new Words(strings, words.mode(), words.options());
            });
    TextSearch known = searches.get(selection);
    if (known == null) {
      if (searches.size() == MOST_KEPT) {
        searches.clear();
        planner.workspace().charge(-searchBytes);
        searchBytes = 0;
      }
      long before = planner.workspace().charged();
      known = planner.fullText().search(new Expr.ContainsText(expr.searched(), selection));
      searchBytes += planner.workspace().charged() - before;
      searches.put(selection, known);
    }
    return known;
  }

  @Override
  public boolean test() throws IOException {
    if (nodes == null) {
      return string != null && search.get().select(Strings.decode(string.get())).matches();
    }
    NodeSet searched = nodes.get();
    TextSearch prepared = searched.isEmpty() ? null : search.get();
    long before = planner.workspace().charged();
    boolean found = false;
    for (int i = 0; prepared != null && !found && i < searched.size(); i++) {
      found = prepared.select(searched.get(i)).matches();
    }
    searchBytes += planner.workspace().charged() - before; // Postings open when first read.
    return found;
  }
}

package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.sets.NodeSet;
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

  private final Planner planner;
  private final Expr.ContainsText expr;
  private final @Nullable NodesExpr nodes;
  private final @Nullable StringExpr string;

  /** For each of the selection's words, what gives their strings. */
  private final List<List<EachString>> sources = new ArrayList<>();

  private final PerDocument.Source<TextSearch> search;
  private final Map<TextSelection, TextSearch> searches = new HashMap<>();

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
    for (List<EachString> each : sources) {
      List<String> strings = new ArrayList<>();
      for (EachString source : each) {
        source.any(value -> !strings.add(value.utf8ToString()));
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
      }
      known = planner.fullText().search(new Expr.ContainsText(expr.searched(), selection));
      searches.put(selection, known);
    }
    return known;
  }

  @Override
  public boolean test() throws IOException {
    if (nodes == null) {
      return string != null && search.get().select(string.get().utf8ToString()).matches();
    }
    NodeSet searched = nodes.get();
    TextSearch prepared = searched.isEmpty() ? null : search.get();
    for (int i = 0; prepared != null && i < searched.size(); i++) {
      if (prepared.select(searched.get(i)).matches()) {
        return true;
      }
    }
    return false;
  }
}

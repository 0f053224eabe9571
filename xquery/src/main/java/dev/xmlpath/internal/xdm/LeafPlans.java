package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.xpath.XPathTimeoutException;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * One of the engine's expressions, planned for each leaf that it is asked about. Every call names
 * the values of its variables, since calls with different values may take turns.
 */
public final class LeafPlans {
  private final Execution execution;
  private final CompiledQuery query;
  private final @Nullable Evaluator[] evaluators;
  private final @Nullable Object[] bound;
  private final NodeSet batch = new NodeSet();

  public LeafPlans(Execution execution, Expr expr) {
    this.execution = execution;
    query = execution.compile(expr);
    evaluators = new Evaluator[execution.leaves().size()];
    bound = new Object[evaluators.length];
  }

  /** Returns null if the leaf has no XML. */
  public @Nullable Evaluator on(LeafReaderContext leaf, Map<String, String> values)
      throws IOException {
    Evaluator evaluator = evaluators[leaf.ord];
    if (evaluator == null) {
      evaluator = query.on(leaf.reader());
      evaluators[leaf.ord] = evaluator;
    }
    if (evaluator != null && !values.equals(bound[leaf.ord])) {
      values.forEach(evaluator::bind);
      bound[leaf.ord] = values;
    }
    return evaluator;
  }

  @FunctionalInterface
  private interface Question<T> {
    T ask(Evaluator evaluator, int localDoc) throws IOException;
  }

  private <T> T ask(int doc, Map<String, String> values, Question<T> question) {
    LeafReaderContext leaf = execution.leafOf(doc);
    try {
      return question.ask(Objects.requireNonNull(on(leaf, values)), doc - leaf.docBase);
    } catch (IOException e) {
      throw new Abort(e);
    } catch (XPathTimeoutException | dev.xmlpath.xpath.XPathException e) {
      throw new Abort(e);
    }
  }

  /** The nodes that the expression selects from a document's root, in a new set. */
  public NodeSet select(int doc, Map<String, String> values) {
    return ask(doc, values, Evaluator::selectAll);
  }

  /** How many those are. */
  public int count(int doc, Map<String, String> values) {
    return ask(
        doc,
        values,
        (evaluator, localDoc) -> {
          int count = 0;
          for (boolean more = true; more; count += batch.size()) {
            more = evaluator.select(localDoc, count, batch);
          }
          return count;
        });
  }

  /** The nodes that the expression selects from any of some nodes, in a new set. */
  public NodeSet select(int doc, NodeSet context, Map<String, String> values) {
    if (context.size() == 1 && context.get(0) == 0) {
      return select(doc, values);
    }
    return ask(
        doc,
        values,
        (evaluator, localDoc) -> {
          NodeSet found = new NodeSet();
          evaluator.selectFrom(localDoc, context, found);
          return found;
        });
  }

  /** The nodes that the expression selects from one node, in a new set. */
  public NodeSet select(IndexedNode context) {
    NodeSet one = new NodeSet();
    one.only(context.number());
    return select(context.tree().doc(), one, Map.of());
  }
}

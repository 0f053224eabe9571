package dev.xmlpath.edit;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.engine.Evaluator;
import dev.xmlpath.internal.nodes.NamespaceNodes;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.Function;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates an edit's expressions in one document. Each is planned once, however a loop turns. */
final class EditScope {
  private final XmlTree tree;
  private final CompiledQuery settings;
  private final Map<Expr, Evaluator> evaluators = new HashMap<>();
  private final Map<String, String> labels = new HashMap<>();

  @FunctionalInterface
  private interface Reading<T> {
    T of(Evaluator evaluator) throws IOException;
  }

  EditScope(XmlTree tree, CompiledQuery settings) {
    this.tree = tree;
    this.settings = settings;
  }

  /** Moves a loop's variable to the node with a label. */
  void bind(String variable, String label) {
    labels.put(variable, label);
  }

  int[] nodes(Expr path) {
    NodeSet found = read(path, evaluator -> evaluator.selectAll(0));
    int[] nodes = Arrays.copyOf(found.array(), found.size());
    if (Arrays.stream(nodes).anyMatch(NamespaceNodes::isOne)) {
      throw Targets.namespaceNode();
    }
    return nodes;
  }

  String string(Expr value) {
    return value instanceof Expr.StringLiteral literal
        ? literal.value()
        : (String)
            read(new Expr.Call(Function.STRING, List.of(value)), evaluator -> evaluator.value(0));
  }

  boolean holds(Expr condition) {
    return read(condition, evaluator -> evaluator.matches(0));
  }

  private <T> T read(Expr expr, Reading<T> reading) {
    try {
      Evaluator evaluator = evaluators.get(expr);
      if (evaluator == null) {
        evaluator = settings.withExpr(expr).on(tree.encoded());
        evaluators.put(expr, evaluator);
      }
      labels.forEach(evaluator::bind);
      return reading.of(evaluator);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

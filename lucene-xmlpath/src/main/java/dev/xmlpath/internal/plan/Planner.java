package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.NodeValues;
import dev.xmlpath.internal.eval.NodesExpr;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.eval.Strings;
import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Union;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.sets.QueryMemory;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans queries for one leaf, or for one tree that is in no index. For one thread. */
public final class Planner {
  /** Planning one operator, in the workspace's units of work. */
  private static final int WORK_OF_OPERATOR = 64;

  // Rough bytes: of an operator, and of a string in a hash set apart from its characters.
  private static final int BYTES_OF_OPERATOR = 300;
  private static final int BYTES_OF_ENTRY = 90;

  private final Workspace workspace;
  private final @Nullable XmlLeaf leaf;
  private final @Nullable PathSummary summary;
  private final Settings settings;
  private final Shapes shapes;
  private final Lookups lookups;
  private final int mostOperators;
  private int operators;

  /** Without a leaf, it plans for the workspace's lone tree. */
  public Planner(Workspace workspace, @Nullable XmlLeaf leaf, Settings settings, int mostOperators)
      throws IOException {
    this.workspace = workspace;
    this.leaf = leaf;
    this.settings = settings;
    this.mostOperators = mostOperators;
    summary = leaf != null && settings.strategy() == Strategy.COST ? leaf.summary() : null;
    shapes = new Shapes(summary, workspace.docCount());
    lookups = new Lookups(workspace, leaf, summary, settings.strategy());
  }

  /** A planner with other settings, whose operators can be combined with this one's. */
  public Planner with(Settings other) throws IOException {
    return other.equals(settings) ? this : new Planner(workspace, leaf, other, mostOperators);
  }

  /** The nodes of an expression; for one of another type, the document node where it is true. */
  public Planned plan(Expr expr) throws IOException {
    if (expr.type() == Expr.Type.NODES) {
      return paths().nodes(expr, null);
    }
    Planned document = paths().nodes(new Expr.Root(), null);
    return document.where(conditions().truth(expr, document.op(), document.shape()));
  }

  /** An expression that is no node set, giving a String, a Double or a Boolean. */
  public PerDocument.Source<Object> value(Expr expr) throws IOException {
    return switch (expr.type()) {
      case NUMBER -> scalars().number(expr, null)::get;
      case BOOLEAN -> scalars().bool(expr, null)::test;
      case STRING, NODES -> {
        StringExpr string = scalars().string(expr, null);
        yield () -> Strings.decode(string.get());
      }
    };
  }

  /** The nodes of an expression, for a context node of which nothing is known. */
  public Planned relative(Expr expr) throws IOException {
    return paths().nodes(expr, new Shape(~Shape.NAMESPACE, null, null, workspace.docCount()));
  }

  /** The distinct strings that an expression gives at a context node of some shape. */
  public PerDocument.Source<Set<String>> strings(Expr expr, Shape context) throws IOException {
    if (expr.type() != Expr.Type.NODES) {
      StringExpr string = scalars().string(expr, context);
      return () -> Set.of(Strings.decode(string.get()));
    }
    NodesExpr nodes = scalars().nodes(expr, context);
    NodeValues reader = new NodeValues(workspace);
    return () -> {
      Set<String> distinct = new HashSet<>();
      NodeSet found = nodes.get();
      long bytes = 0;
      for (int i = 0; i < found.size(); i++) {
        String value = Strings.decode(reader.string(found.get(i)));
        bytes += distinct.add(value) ? BYTES_OF_ENTRY + value.length() : 0;
        QueryMemory.briefly(bytes);
      }
      return distinct;
    };
  }

  public Planned union(List<Planned> operands) {
    List<NodeOp> ops = new ArrayList<>();
    Shape shape = null;
    for (Planned operand : operands) {
      ops.add(operand.op());
      shape = shape == null ? operand.shape() : shape.or(operand.shape());
    }
    return new Planned(Union.of(workspace, ops), Objects.requireNonNull(shape), false);
  }

  public Workspace workspace() {
    return workspace;
  }

  public @Nullable XmlLeaf leaf() {
    return leaf;
  }

  /** Accounts for planning one more operator. */
  void spend() {
    if (++operators > mostOperators) {
      throw new XPathException(
          "the query needs more than " + mostOperators + " operators; simplify its nested unions");
    }
    workspace.work(WORK_OF_OPERATOR);
    workspace.charge(BYTES_OF_OPERATOR);
  }

  Settings settings() {
    return settings;
  }

  @Nullable PathSummary summary() {
    return summary;
  }

  Shapes shapes() {
    return shapes;
  }

  Lookups lookups() {
    return lookups;
  }

  Paths paths() {
    return new Paths(this);
  }

  Conditions conditions() {
    return new Conditions(this);
  }

  Positions positions() {
    return new Positions(this);
  }

  Scalars scalars() {
    return new Scalars(this);
  }

  FullText fullText() {
    return new FullText(this);
  }
}

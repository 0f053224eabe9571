package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.index.PathSummary;
import dev.xmlpath.internal.index.XmlSegment;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Union;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.xpath.XPathException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.QueryTimeout;
import org.jspecify.annotations.Nullable;

/** Plans queries for one segment, or for one tree that is in no index. For one thread. */
public final class Planner {
  /** Unions inside predicates multiply, so a short query can ask for an enormous plan. */
  private static final int MOST_OPERATORS = 200_000;

  private final Workspace workspace;
  private final @Nullable XmlSegment segment;
  private final @Nullable PathSummary summary;
  private final Settings settings;
  private final Shapes shapes;
  private final Lookups lookups;
  private int operators;

  private Planner(Workspace workspace, @Nullable XmlSegment segment, Settings settings)
      throws IOException {
    this.workspace = workspace;
    this.segment = segment;
    this.settings = settings;
    summary = segment != null && settings.strategy() == Strategy.COST ? segment.summary() : null;
    shapes = new Shapes(summary, workspace.docCount());
    lookups = new Lookups(workspace, segment, summary, settings.strategy());
  }

  public static Planner of(XmlSegment segment, Settings settings, @Nullable QueryTimeout timeout)
      throws IOException {
    return new Planner(
        new Workspace(new OpenDocument(segment), segment.docCount(), timeout), segment, settings);
  }

  /** The tree is document 0. */
  public static Planner of(TreeBytes tree, Settings settings, @Nullable QueryTimeout timeout)
      throws IOException {
    return new Planner(new Workspace(new OpenDocument(tree), 1, timeout), null, settings);
  }

  /** A planner with other settings, whose operators can be combined with this one's. */
  public Planner with(Settings other) throws IOException {
    return other.equals(settings) ? this : new Planner(workspace, segment, other);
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
        yield () -> string.get().utf8ToString();
      }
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

  public @Nullable XmlSegment segment() {
    return segment;
  }

  /** Accounts for planning one more operator. */
  void spend() {
    if (++operators > MOST_OPERATORS) {
      throw new XPathException(
          "the query needs more than " + MOST_OPERATORS + " operators; simplify its nested unions");
    }
    workspace.work(64);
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

  Scalars scalars() {
    return new Scalars(this);
  }

  FullText fullText() {
    return new FullText(this);
  }
}

package dev.xmlpath.search;

import dev.xmlpath.internal.engine.CompiledQuery;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.syntax.Expr;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.syntax.Step;
import dev.xmlpath.internal.syntax.XPathParser;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The multi-level look-up: the nodes at the end of a parent-child path, such as {@code SPEECH/LINE}
 * anywhere, or {@code /PLAY/TITLE} from the root. A path that is indexed as one segment is read
 * from one term; a longer one is covered by several.
 *
 * <p>Each match is an element pair, the path's first and last node. The query selects the last, and
 * a {@link StructuralJoinQuery} attaches what is above it to the first.
 */
public final class PathLookupQuery extends NodeQuery {
  private final Expr.Path path;
  private final int length;

  /** Looks up a path whose names have no prefix; {@code Q{uri}name} gives a namespace. */
  public PathLookupQuery(String field, String path) {
    this(field, path, XPathContext.DEFAULT);
  }

  /**
   * Looks up a path with the namespaces of a context.
   *
   * @param path names separated by {@code /}, of which the last may be an attribute
   * @throws XPathException if it is anything else
   */
  public PathLookupQuery(String field, String path, XPathContext context) {
    super(field);
    if (!(XPathParser.parse(path, context) instanceof Expr.Path parsed) || !isPlain(parsed)) {
      throw new XPathException(
          "expected names separated by '/', as in SPEECH/LINE, but found " + path);
    }
    List<Step> steps = new ArrayList<>(parsed.steps());
    length = steps.size();
    if (parsed.start() instanceof Expr.Context) {
      steps.add(0, new Step(Axis.DESCENDANT_OR_SELF, NodeTest.ANY, List.of()));
    }
    this.path = new Expr.Path(new Expr.Root(), List.copyOf(steps));
  }

  private static boolean isPlain(Expr.Path path) {
    for (Step step : path.steps()) {
      if ((step.axis() != Axis.CHILD && step.axis() != Axis.ATTRIBUTE)
          || step.test().uri() == null
          || step.test().local() == null
          || step.test().kind() == NodeTest.Kind.INSTRUCTION
          || !step.predicates().isEmpty()) {
        return false;
      }
    }
    return path.start() instanceof Expr.Context || path.start() instanceof Expr.Root;
  }

  /** How many levels the first node is above the last. */
  int span() {
    return length - 1;
  }

  @Override
  CompiledQuery compile() {
    return new CompiledQuery(field(), path, XPathContext.DEFAULT);
  }

  @Override
  public String toString(String defaultField) {
    return withField(defaultField, "lookup(" + ExprPrinter.print(path) + ")");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PathLookupQuery that
        && field().equals(that.field())
        && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field(), path);
  }
}

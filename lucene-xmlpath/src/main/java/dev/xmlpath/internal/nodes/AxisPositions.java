package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A step whose positions count from each context node, such as {@code ancestor::a[1]}. */
public final class AxisPositions extends Derived {
  private final Relation relation;
  private final NodeOp target;
  private final Neighbours neighbours;
  private final PositionTest[] tests;

  /**
   * @param target the nodes that pass the step's test and the predicates before {@code tests}
   */
  public AxisPositions(NodeOp input, Relation relation, NodeOp target, List<PositionTest> tests) {
    super(input);
    this.relation = relation;
    this.target = target;
    this.neighbours = new Neighbours(relation, target);
    this.tests = tests.toArray(new PositionTest[0]);
  }

  @Override
  public void select(NodeSet out) throws IOException {
    NodeSet from = workspace.take();
    NodeSet list = workspace.take();
    input.select(from);
    out.clear();
    if (!from.isEmpty()) {
      neighbours.prepare(input.base(), from);
    }
    for (int i = 0, tidyAt = FIRST_TIDY; i < from.size; i++) {
      pick(neighbours.moveTo(i), list);
      out.append(list);
      workspace.work(1 + list.size);
      tidyAt = tidy(out, tidyAt);
    }
    workspace.sortDistinct(out);
    workspace.release(list);
    workspace.release(from);
  }

  private void pick(int size, NodeSet list) throws IOException {
    list.clear();
    if (size == 0) {
      return;
    }
    PositionTest test = tests[0];
    test.open(size);
    for (int position = test.first(); position <= test.last(); position++) {
      int node = neighbours.get(position);
      if (test.accepts(node, position, size)) {
        list.add(node);
      }
    }
    for (int i = 1; i < tests.length; i++) {
      tests[i].filter(list);
    }
  }

  @Override
  public void describe(PlanText text) {
    text.addJoin(
        "join: pick "
            + relation
            + " "
            + Arrays.stream(tests).map(Object::toString).collect(Collectors.joining()),
        size(),
        () -> {
          input.describe(text);
          target.describe(text);
        });
  }
}

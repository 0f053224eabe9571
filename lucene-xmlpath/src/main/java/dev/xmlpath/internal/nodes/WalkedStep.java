package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Axis;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/**
 * A step that walks the tree from each context node, by the letter of XPath. It serves where joins
 * do not: to and from namespace nodes, and on axes that treat an attribute unlike a child.
 */
public final class WalkedStep extends Derived {
  private final Supplier<String> description;
  private final Axis axis;
  private final NodeMatcher matcher;
  private final List<PositionTest> tests;

  public WalkedStep(
      NodeOp input,
      Supplier<String> description,
      Axis axis,
      NodeMatcher matcher,
      List<PositionTest> tests) {
    super(input);
    this.description = description;
    this.axis = axis;
    this.matcher = matcher;
    this.tests = tests;
  }

  @Override
  public void select(NodeSet out) throws IOException {
    NodeSet from = workspace.take();
    NodeSet list = workspace.take();
    input.select(from);
    out.clear();
    for (int i = 0, tidyAt = FIRST_TIDY; i < from.size; i++) {
      list.clear();
      walk(matcher.open(), from.nodes[i], list);
      workspace.work(1 + list.size);
      keepMatches(list);
      for (PositionTest test : tests) {
        test.filter(list);
      }
      out.append(list);
      tidyAt = tidy(out, tidyAt);
    }
    workspace.sortDistinct(out);
    workspace.release(list);
    workspace.release(from);
  }

  /** Lists the axis in its own direction. */
  private void walk(TreeReader tree, int node, NodeSet list) throws IOException {
    boolean stored = !NamespaceNodes.isOne(node);
    int parent = stored ? tree.parent(node) : workspace.namespaces().owner(node);
    int start = stored ? node : parent;
    int end = stored ? tree.end(node) : parent;
    boolean hasSiblings = stored && node > 0 && isChild(tree, node);
    if (axis == Axis.SELF || axis == Axis.ANCESTOR_OR_SELF || axis == Axis.DESCENDANT_OR_SELF) {
      list.add(node);
    }
    switch (axis) {
      case SELF -> {}
      case CHILD -> addSiblings(tree, start + 1, end, list);
      case DESCENDANT, DESCENDANT_OR_SELF -> addEndingBy(tree, start + 1, end, list);
      case FOLLOWING -> addEndingBy(tree, end + 1, tree.nodeCount() - 1, list);
      case PRECEDING -> addEndingBy(tree, 1, start - 1, list);
      case FOLLOWING_SIBLING ->
          addSiblings(tree, end + 1, hasSiblings ? tree.end(parent) : -1, list);
      case PRECEDING_SIBLING -> addSiblings(tree, parent + 1, hasSiblings ? node - 1 : -1, list);
      case PARENT, ANCESTOR, ANCESTOR_OR_SELF -> {
        for (int up = parent; up >= 0; up = axis == Axis.PARENT ? -1 : tree.parent(up)) {
          list.add(up);
        }
      }
      case ATTRIBUTE -> {
        for (int at = start + 1; at <= end && !isChild(tree, at); at++) {
          list.add(at);
        }
      }
      case NAMESPACE -> {
        if (stored && tree.kind(node) == Kinds.ELEMENT) {
          workspace.namespaces().appendOf(node, list);
        }
      }
    }
    if (axis == Axis.PRECEDING || axis == Axis.PRECEDING_SIBLING) {
      list.reverseFrom(0);
    }
  }

  private static boolean isChild(TreeReader tree, int node) {
    return tree.kind(node) < Kinds.ATTRIBUTE;
  }

  private static void addSiblings(TreeReader tree, int first, int last, NodeSet list) {
    for (int node = first; node <= last; node = tree.end(node) + 1) {
      if (isChild(tree, node)) {
        list.add(node);
      }
    }
  }

  private static void addEndingBy(TreeReader tree, int first, int last, NodeSet list) {
    for (int node = first; node <= last; node++) {
      if (isChild(tree, node) && tree.end(node) <= last) {
        list.add(node);
      }
    }
  }

  private void keepMatches(NodeSet list) throws IOException {
    TreeReader tree = matcher.open();
    int kept = 0;
    for (int i = 0; i < list.size; i++) {
      int node = list.nodes[i];
      if (NamespaceNodes.isOne(node)
          ? matcher.matchesNamespace(
              NamespaceNodes.prefix(tree, workspace.namespaces().declaration(node)))
          : matcher.matches(tree, node)) {
        list.nodes[kept++] = node;
      }
    }
    list.size = kept;
  }

  @Override
  public void describe(PlanText text) {
    text.add("walk the tree: " + description.get(), size(), () -> input.describe(text));
  }
}

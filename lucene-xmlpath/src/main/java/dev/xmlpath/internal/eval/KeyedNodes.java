package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.label.Label;
import java.io.IOException;

/** The nodes that some strings name: XPath's {@code id()}, and {@code by-label()}. */
public final class KeyedNodes extends NodeOp {
  /** The cost of finding the keys of one document. */
  private static final double FIND = 2000;

  private final String description;
  private final Keys keys;
  private final boolean contextual;
  private final Finder finder;

  /** Hands over one key at a time: the values of nested nodes could be huge together. */
  @FunctionalInterface
  public interface Keys {
    void findEach(Finder finder, NodeSet out) throws IOException;
  }

  /** Adds the nodes that a key names. */
  @FunctionalInterface
  public interface Finder {
    void find(String key, NodeSet out) throws IOException;
  }

  public KeyedNodes(
      Workspace workspace, String description, Keys keys, boolean contextual, Finder finder) {
    super(workspace);
    this.description = description;
    this.keys = keys;
    this.contextual = contextual;
    this.finder = finder;
  }

  /** A string that is no label names no node: it may come from the document. */
  public static Finder byLabel(Workspace workspace) {
    return (key, out) -> {
      Label label;
      try {
        label = Label.parse(key.strip());
      } catch (IllegalArgumentException e) {
        return;
      }
      int node = workspace.document().places().find(label.toBytes());
      if (node >= 0) {
        out.add(node);
      }
    };
  }

  @Override
  public void select(NodeSet out) throws IOException {
    out.clear();
    keys.findEach(finder, out);
    workspace.sortDistinct(out);
  }

  @Override
  public boolean isContextual() {
    return contextual;
  }

  @Override
  public double size() {
    return workspace.docCount();
  }

  @Override
  public double cost() {
    return FIND * size();
  }

  @Override
  public void describe(PlanText text) {
    text.add(description, size());
  }
}

package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A node test on the stored tree: some kinds of node, and perhaps a namespace or a local name. */
public final class NodeMatcher {
  private static final byte UNKNOWN = 0;
  private static final byte PASSES = 1;
  private static final byte FAILS = 2;

  private final Workspace workspace;
  private final int kinds;
  private final byte @Nullable [] uri;
  private final byte @Nullable [] local;
  private final PerVocabulary<byte[]> known = new PerVocabulary<>(types -> new byte[types.size()]);
  private byte[] verdicts = new byte[0];
  private int doc = -1;

  /**
   * @param kinds a bit for each of {@link Kinds} that passes
   */
  public NodeMatcher(Workspace workspace, int kinds, @Nullable String uri, @Nullable String local) {
    this.workspace = workspace;
    this.kinds = kinds;
    this.uri = uri == null ? null : uri.getBytes(StandardCharsets.UTF_8);
    this.local = local == null ? null : local.getBytes(StandardCharsets.UTF_8);
  }

  boolean acceptsOnlyAttributes() {
    return kinds == 1 << Kinds.ATTRIBUTE;
  }

  /** Returns the current tree, and turns to what is known of its types. */
  TreeReader open() throws IOException {
    TreeReader tree = workspace.tree();
    if (doc != workspace.doc()) {
      doc = workspace.doc();
      verdicts = known.get(tree.vocabulary());
    }
    return tree;
  }

  /** Tests a stored node of the tree that {@link #open} returned. */
  boolean matches(TreeReader tree, int node) {
    return matchesType(tree, tree.type(node));
  }

  /** Whether the tree has a type that passes. */
  boolean matchesAny(TreeReader tree) {
    for (int type = 0; type < verdicts.length; type++) {
      if (matchesType(tree, type)) {
        return true;
      }
    }
    return false;
  }

  /** Appends the nodes that pass, given the types of a run of nodes. */
  void appendRun(TreeReader tree, int first, int[] types, int count, NodeSet out) {
    int kept = out.extend(count);
    int[] nodes = out.nodes;
    byte[] byType = verdicts;
    for (int i = 0; i < count; i++) {
      if (byType[types[i]] == UNKNOWN) {
        matchesType(tree, types[i]);
      }
      nodes[kept] = first + i;
      kept += byType[types[i]] & PASSES;
    }
    out.size = kept;
  }

  private boolean matchesType(TreeReader tree, int type) {
    if (verdicts[type] == UNKNOWN) {
      int kind = tree.typeKind(type);
      boolean passes =
          kind != Kinds.NAMESPACE
              && (kinds & 1 << kind) != 0
              && (local == null || tree.hasLocalName(type, local))
              && (uri == null || tree.hasUri(type, uri));
      verdicts[type] = passes ? PASSES : FAILS;
    }
    return verdicts[type] == PASSES;
  }

  /** A namespace node's name is its prefix, in no namespace. */
  boolean matchesNamespace(String prefix) {
    return (kinds & 1 << Kinds.NAMESPACE) != 0
        && (uri == null || uri.length == 0)
        && (local == null || Arrays.equals(local, prefix.getBytes(StandardCharsets.UTF_8)));
  }
}

package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.tree.TreeReader;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.pattern.nodetest.AnyGNode;
import net.sf.saxon.pattern.nodetest.NodePredicate;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.gnode.AnyXNodeType;
import net.sf.saxon.type.gnode.NamedXNodeType;
import net.sf.saxon.type.gnode.NodeKindType;
import org.jspecify.annotations.Nullable;

/** Walks an axis of a stored tree, and makes a node only for what passes the test. */
abstract class AxisWalk implements SequenceIterator {
  private static final int END = -1;

  /** Below a node with fewer than this, reading each node beats asking the index for a name. */
  private static final int WALKED_SUBTREE = 256;

  /** Passing this many nodes counts as one step of the {@link Watch}. */
  static final int NODES_PER_STEP = 64;

  private static final int CHILD_KINDS = ~(1 << Type.ATTRIBUTE | 1 << Type.NAMESPACE);

  private final IndexedTree tree;
  private final int kinds;

  /** The one code that passes, or 0 for any of the kinds. */
  private final int wanted;

  /** What of the test needs a node. */
  private final @Nullable NodePredicate rest;

  /** The next node to look at. */
  int at;

  private AxisWalk(IndexedTree tree, int first, int axisKinds, @Nullable NodePredicate test) {
    this.tree = tree;
    at = first;
    wanted = codeOf(test);
    if (test instanceof NodeKindType kind) {
      kinds = axisKinds & 1 << kind.getNodeKind();
      rest = null;
    } else {
      kinds = axisKinds;
      rest = wanted != 0 || test instanceof AnyGNode || test instanceof AnyXNodeType ? null : test;
    }
    tree.execution().watch().step();
  }

  private static int codeOf(@Nullable NodePredicate test) {
    return test instanceof NamedXNodeType named
            && named.getRequiredFingerprint() >= 0
            && named.isFingerprintSufficient()
        ? NodeNames.code(named.getNodeKind(), named.getRequiredFingerprint())
        : 0;
  }

  /** Returns the next node of the axis whatever its kind, or {@link #END}. */
  abstract int advance(TreeReader reader);

  @Override
  public final @Nullable Item next() {
    IndexedTree.Reading reading = tree.reading();
    for (int node, passed = 1; (node = advance(reading.reader())) != END; passed++) {
      int code = reading.code(node);
      if ((wanted == 0 || code == wanted) && (kinds >>> NodeNames.kind(code) & 1) != 0) {
        IndexedNode found = new IndexedNode(tree, node, code);
        if (rest == null || rest.test(found)) {
          return found;
        }
        reading = tree.reading(); // The test may have opened other trees.
      }
      if (passed % NODES_PER_STEP == 0) {
        tree.execution().watch().step();
      }
    }
    return null;
  }

  static SequenceIterator children(IndexedNode parent, @Nullable NodePredicate test) {
    return siblings(parent.tree(), parent.number() + 1, parent.number() + parent.size(), test);
  }

  static SequenceIterator followingSiblings(IndexedNode node, @Nullable NodePredicate test) {
    TreeReader reader = node.tree().reading().reader();
    int number = node.number();
    return siblings(node.tree(), reader.end(number) + 1, reader.end(reader.parent(number)), test);
  }

  private static AxisWalk siblings(
      IndexedTree tree, int first, int last, @Nullable NodePredicate test) {
    return new AxisWalk(tree, first, CHILD_KINDS, test) {
      @Override
      int advance(TreeReader reader) {
        int node = at;
        if (node > last) {
          return END;
        }
        at = reader.end(node) + 1;
        return node;
      }
    };
  }

  static SequenceIterator attributes(IndexedNode element, @Nullable NodePredicate test) {
    int last = element.tree().reading().reader().firstChild(element.number()) - 1;
    return range(element.tree(), element.number() + 1, last, 1 << Type.ATTRIBUTE, test);
  }

  static SequenceIterator descendants(IndexedNode node, @Nullable NodePredicate test) {
    IndexedTree tree = node.tree();
    int size = node.size();
    int code = size < WALKED_SUBTREE ? 0 : codeOf(test);
    LeafPlans plans =
        NodeNames.kind(code) == Type.ELEMENT
            ? tree.execution().descendants(NodeNames.fingerprint(code))
            : null;
    return plans != null
        ? IndexedNodes.of(tree, plans.select(node))
        : range(tree, node.number() + 1, node.number() + size, CHILD_KINDS, test);
  }

  static SequenceIterator following(IndexedNode node, @Nullable NodePredicate test) {
    int last = node.tree().reading().reader().nodeCount() - 1;
    return range(node.tree(), node.number() + node.size() + 1, last, CHILD_KINDS, test);
  }

  private static AxisWalk range(
      IndexedTree tree, int first, int last, int kinds, @Nullable NodePredicate test) {
    return new AxisWalk(tree, first, kinds, test) {
      @Override
      int advance(TreeReader reader) {
        return at > last ? END : at++;
      }
    };
  }

  static SequenceIterator precedingSiblings(IndexedNode node, @Nullable NodePredicate test) {
    int parent = node.tree().reading().reader().parent(node.number());
    return new AxisWalk(node.tree(), node.number() - 1, CHILD_KINDS, test) {
      @Override
      int advance(TreeReader reader) {
        if (at <= parent) {
          return END;
        }
        // The node before a child is the last one below its sibling.
        for (int above; (above = reader.parent(at)) > parent; ) {
          at = above;
        }
        return at--;
      }
    };
  }

  static SequenceIterator preceding(IndexedNode node, @Nullable NodePredicate test) {
    int origin = node.number();
    return new AxisWalk(node.tree(), origin - 1, CHILD_KINDS, test) {
      @Override
      int advance(TreeReader reader) {
        while (at > 0 && reader.end(at) >= origin) {
          at--;
        }
        return at > 0 ? at-- : END;
      }
    };
  }
}

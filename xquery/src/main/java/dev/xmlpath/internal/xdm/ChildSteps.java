package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.syntax.NodeTest;
import dev.xmlpath.internal.tree.TreeReader;
import java.util.Arrays;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamePool;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * A run of steps to children and attributes, such as {@code bidder[1]/increase/text()}, walked in
 * one loop. No node is made for the steps on the way. Immutable.
 */
public final class ChildSteps {
  /** In place of a position. */
  public static final int ALL = 0;

  public static final int LAST = -1;

  /** A node passes if its code has the wanted bits under the mask. */
  private record Level(int wanted, int mask, int position, boolean attribute) {}

  private final Level[] levels;

  public ChildSteps() {
    this(new Level[0]);
  }

  private ChildSteps(Level[] levels) {
    this.levels = levels;
  }

  /**
   * Returns these steps and one more; or null unless it tests for one name, or for elements,
   * attributes or text of any name.
   *
   * @param position which of a node's matches counts, from 1
   */
  public @Nullable ChildSteps then(NodeTest test, int position, NamePool pool) {
    int kind =
        switch (test.kind()) {
          case ELEMENT -> Type.ELEMENT;
          case ATTRIBUTE -> Type.ATTRIBUTE;
          case TEXT -> Type.TEXT;
          default -> -1;
        };
    String uri = test.uri();
    String local = test.local();
    if (kind < 0 || (uri == null) != (local == null)) {
      return null;
    }
    int fingerprint = uri == null ? -1 : pool.allocateFingerprint(NamespaceUri.of(uri), local);
    int mask = uri == null ? NodeNames.kind(-1) : -1;
    Level[] longer = Arrays.copyOf(levels, levels.length + 1);
    longer[levels.length] =
        new Level(NodeNames.code(kind, fingerprint), mask, position, kind == Type.ATTRIBUTE);
    return new ChildSteps(longer);
  }

  /** The nodes that the steps lead to, in document order, found as they are read. */
  public SequenceIterator from(IndexedNode start) {
    return new Walk(start);
  }

  private final class Walk implements SequenceIterator {
    private final IndexedTree tree;

    /** For each level that is entered: the next node to look at, and the last. */
    private final int[] ranges = new int[2 * levels.length];

    private int depth;

    Walk(IndexedNode start) {
      tree = start.tree();
      ranges[0] = start.number() + 1;
      ranges[1] = start.number() + start.size();
    }

    @Override
    public @Nullable Item next() {
      IndexedTree.Reading reading = tree.reading();
      while (depth >= 0) {
        int node = match(reading, levels[depth], 2 * depth);
        if (node < 0) {
          depth--;
        } else if (depth == levels.length - 1) {
          return tree.node(node);
        } else {
          depth++;
          ranges[2 * depth] = node + 1;
          ranges[2 * depth + 1] = reading.reader().end(node);
        }
      }
      return null;
    }

    /** The next node of a level that counts, or -1. */
    private int match(IndexedTree.Reading reading, Level level, int range) {
      TreeReader reader = reading.reader();
      int last = ranges[range + 1];
      int found = -1;
      int seen = 0;
      int passed = 0;
      for (int node = ranges[range]; node <= last; passed++) {
        int code = reading.code(node);
        int kind = NodeNames.kind(code);
        if (level.attribute && kind != Type.ATTRIBUTE && kind != Type.NAMESPACE) {
          break;
        }
        int after = kind == Type.ELEMENT ? reader.end(node) + 1 : node + 1;
        if ((code & level.mask) == level.wanted) {
          if (level.position == ALL) {
            ranges[range] = after;
            return node;
          } else if (level.position == LAST) {
            found = node;
          } else if (++seen == level.position) {
            found = node;
            break;
          }
        }
        node = after;
      }
      tree.execution().watch().steps(passed / AxisWalk.NODES_PER_STEP);
      ranges[range] = last + 1;
      return found;
    }
  }
}

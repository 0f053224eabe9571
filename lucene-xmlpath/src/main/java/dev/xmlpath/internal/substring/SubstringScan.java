package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.eval.PerDocument;
import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.PoolReader;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the nodes whose string value has some clues, and that then pass a check unless the clues
 * are proof. Nodes that lie close together are searched as one range, and only those near a match
 * are ever looked up in the tree.
 */
public final class SubstringScan extends Condition {
  /** A guess: people mostly search for what is rare. */
  private static final double SELECTIVITY = 0.05;

  /** The costs of searching one node by itself, and as one of many. */
  private static final double NODE_ALONE = 80;

  private static final double NODE_AMONG_MANY = 30;

  /** The costs of fitting the needles to a pool's symbols, and of checking one stored byte. */
  private static final int PREPARE = 4000;

  private static final int CHECK_BYTE = 3;

  /** Searching the strings of this many nodes in between is cheaper than starting again. */
  private static final int TEXT_GAP = 48;

  private static final int VALUES_GAP = 256;

  /** What is searched for. Either part may change with the document and the variables. */
  public record Sought(Clues clues, boolean isProof) {}

  private final Supplier<String> description;
  private final Pool pool;
  private final PerDocument.Source<Sought> source;
  private final Condition check;
  private final Estimate estimate;
  private @Nullable Sought sought;
  private @Nullable PoolScanner scanner;

  /** What has been spent on checks because a pool was not worth preparing for. */
  private long checked;

  /**
   * @param source returns the same object for as long as it stays the same
   * @param check the whole test, node by node
   * @param wholeCost the cost of searching all of the leaf's pools, or {@link NodeOp#NEVER} where
   *     the base is cheaper to list than to find from the matches
   */
  public SubstringScan(
      NodeOp base,
      Supplier<String> description,
      Pool pool,
      PerDocument.Source<Sought> source,
      Condition check,
      double wholeCost) {
    super(base);
    this.description = description;
    this.pool = pool;
    this.source = source;
    this.check = check;
    estimate =
        new Estimate(
            SELECTIVITY, NODE_ALONE * base.size(), NODE_AMONG_MANY * base.size(), wholeCost);
  }

  /** Returns null if the clues rule out nothing. */
  private @Nullable PoolScanner scanner() throws IOException {
    Sought now = source.get();
    if (!now.equals(sought)) {
      scanner =
          now.clues().isEverywhere() ? null : new PoolScanner(workspace, now.clues().needles());
      sought = now;
    }
    return scanner;
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    TreeReader tree = workspace.tree();
    NodeSet ends = workspace.take();
    pool.ends(base, set, ends);
    PoolScanner search = isWorthSearching(tree, set, ends) ? scanner() : null;
    if (search != null) {
      search.open(pool.reader(tree), pool.offset(tree, set.get(0)));
      keepMatching(search, tree, set, ends);
    }
    workspace.release(ends);
    if (!set.isEmpty() && (search == null || !source.get().isProof())) {
      check.retain(set);
    }
  }

  /** Documents may share their symbols, so many small sets add up to being worth it. */
  private boolean isWorthSearching(TreeReader tree, NodeSet set, NodeSet ends) {
    if (set.size * NODE_ALONE > PREPARE
        || (scanner != null && scanner.isPreparedFor(pool.reader(tree)))) {
      return true;
    }
    long cost = (long) (NODE_ALONE * set.size);
    for (int i = 0; i < set.size && cost <= PREPARE; i++) {
      cost +=
          (long) CHECK_BYTE * (pool.offset(tree, ends.get(i) + 1) - pool.offset(tree, set.get(i)));
    }
    checked += cost;
    boolean worth = cost > PREPARE || checked > 16L * PREPARE;
    checked = worth ? 0 : checked;
    return worth;
  }

  private void keepMatching(PoolScanner search, TreeReader tree, NodeSet set, NodeSet ends) {
    // Nodes may nest, so their ends need not ascend; the furthest so far does.
    NodeSet furthest = workspace.take();
    int[] reach = furthest.resize(set.size);
    int[] nodes = set.nodes;
    int gap = pool == Pool.TEXT ? TEXT_GAP : VALUES_GAP;
    int kept = 0;
    for (int i = 0, stop; i < set.size; i = stop) {
      reach[i] = ends.nodes[i];
      for (stop = i + 1; stop < set.size && nodes[stop] <= reach[stop - 1] + gap; stop++) {
        reach[stop] = Math.max(reach[stop - 1], ends.nodes[stop]);
      }
      int limit = pool.offset(tree, reach[stop - 1] + 1);
      for (int anchor = -1, matchStart = -1, matchEnd = -1; i < stop; ) {
        int from = pool.offset(tree, nodes[i]);
        if (matchStart < from) {
          anchor = search.find(from, limit);
          if (anchor < 0) {
            break;
          }
          matchStart = search.matchStart();
          matchEnd = search.matchEnd();
        }
        int to = pool.offset(tree, ends.nodes[i] + 1);
        if (anchor >= to) {
          i = firstReaching(tree, reach, i + 1, stop, anchor);
        } else if (matchEnd <= to || search.find(from, to) >= 0) {
          nodes[kept++] = nodes[i++];
        } else {
          i++;
        }
      }
    }
    workspace.work(set.size);
    workspace.release(furthest);
    set.size = kept;
  }

  /** Gallops to the first of some ascending nodes whose range ends after an offset. */
  private int firstReaching(TreeReader tree, int[] nodes, int from, int to, int offset) {
    int low = from;
    int high = to;
    for (int step = 1; low < high; step = Math.min(8 * step, 1 << 24)) {
      int probe = Math.min(low + step - 1, (low + high) >>> 1);
      if (pool.offset(tree, nodes[probe] + 1) > offset) {
        high = probe;
      } else {
        low = probe + 1;
      }
    }
    return low;
  }

  /** Searches the whole pool, and tries the nodes that the matches lie in. */
  @Override
  public void drive(NodeSet out) throws IOException {
    PoolScanner search = scanner();
    if (search == null) {
      super.drive(out);
      return;
    }
    TreeReader tree = workspace.tree();
    PoolReader reader = pool.reader(tree);
    search.open(reader, 0);
    out.clear();
    // A further match that starts in a node has no ancestors around it but that node's.
    for (int node = 0, anchor = search.find(0, reader.length());
        anchor >= 0;
        anchor = search.find(pool.offset(tree, node + 1), reader.length())) {
      int previous = out.isEmpty() ? -1 : node;
      node = nodeAt(tree, node, anchor);
      int first = out.size;
      for (int up = node; up > previous; up = pool == Pool.TEXT ? tree.parent(up) : -1) {
        out.add(up);
      }
      out.reverseFrom(first);
      workspace.work(out.size - first);
    }
    base.retain(out);
    if (!out.isEmpty()) {
      retain(out);
    }
  }

  /** The node that holds an offset, which is not before a given one. */
  private int nodeAt(TreeReader tree, int from, int offset) {
    int low = from;
    int high = tree.nodeCount() - 1;
    for (int step = 2; low < high; step = Math.min(8 * step, 1 << 24)) {
      int probe = Math.min(low + step - 1, (low + high) >>> 1);
      if (pool.offset(tree, probe + 1) > offset) {
        high = probe;
      } else {
        low = probe + 1;
      }
    }
    return low;
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("search the stored text: " + description.get(), size());
  }
}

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

  /**
   * The costs of fitting the needles to a pool's symbols, and of checking a node and a stored byte.
   */
  private static final int PREPARE = 4000;

  private static final int CHECK_NODE = 200;

  private static final int CHECK_BYTE = 3;

  /** Up to this many nodes are looked at one by one, before any search. */
  private static final int FEW = 48;

  /** A guess at the codes that a node has in the text; among the values it has about one. */
  private static final int TEXT_PER_NODE = 6;

  /** A search for a node guesses its place this often before it falls back on halving. */
  private static final int GUESSES = 6;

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
    boolean few = set.size <= FEW;
    // Until a query has shown that it looks at much, it is spared making a scanner.
    PoolScanner search =
        few && scanner == null && !isWorthSearching(tree, set, ends) ? null : scanner();
    if (search != null) {
      search.open(pool.reader(tree));
      if (few) {
        keepPossible(search, tree, set, ends);
      }
      if (!few
          || isWorthSearching(tree, set, ends)
          || (!set.isEmpty() && search.isPreparedFor(pool.reader(tree)))) {
        keepMatching(search, tree, set, ends);
      } else {
        search = null;
      }
    }
    workspace.release(ends);
    if (!set.isEmpty() && (search == null || !source.get().isProof())) {
      check.retain(set);
    }
  }

  private void keepPossible(PoolScanner search, TreeReader tree, NodeSet set, NodeSet ends) {
    int kept = 0;
    for (int i = 0; i < set.size; i++) {
      if (search.mayFind(pool.offset(tree, set.get(i)), pool.offset(tree, ends.get(i) + 1))) {
        ends.set(kept, ends.get(i));
        set.set(kept++, set.get(i));
      }
    }
    set.size = kept;
  }

  /** Documents may share their symbols, so many small sets add up to being worth it. */
  private boolean isWorthSearching(TreeReader tree, NodeSet set, NodeSet ends) {
    long cost = (long) CHECK_NODE * set.size;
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
    // Searching the strings of this many nodes in between is cheaper than starting again.
    int gap = search.codesPerStart() / (pool == Pool.TEXT ? TEXT_PER_NODE : 1);
    int kept = 0;
    for (int i = 0, stop; i < set.size; i = stop) {
      reach[i] = ends.nodes[i];
      for (stop = i + 1; stop < set.size && nodes[stop] <= reach[stop - 1] + gap; stop++) {
        reach[stop] = Math.max(reach[stop - 1], ends.nodes[stop]);
      }
      int first = i;
      int start = pool.offset(tree, nodes[i]);
      int limit = pool.offset(tree, reach[stop - 1] + 1);
      for (int anchor = -1, matchStart = -1, matchEnd = -1; i < stop; ) {
        int from = i == first ? start : pool.offset(tree, nodes[i]);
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
          i = firstReaching(tree, reach, i + 1, to, stop - 1, limit, anchor);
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

  /**
   * Finds the first of some ascending nodes whose range ends after an offset, as the last does.
   * Text is spread evenly enough for a guess to come close.
   *
   * @param nodes null if the indexes are the nodes
   * @param start about where the range of the first one starts
   * @param end where that of the last one ends
   */
  private int firstReaching(
      TreeReader tree,
      int @Nullable [] nodes,
      int first,
      int start,
      int last,
      int end,
      int offset) {
    int low = first;
    int high = last;
    for (int below = start, above = end, tries = 0; low < high; tries++) {
      float part = tries < GUESSES ? (float) (offset - below) / (above - below) : 0.5f;
      int probe = Math.min(high - 1, low + Math.max(0, (int) (part * (high - low))));
      int reached = pool.offset(tree, (nodes == null ? probe : nodes[probe]) + 1);
      if (reached > offset) {
        high = probe;
        above = reached;
      } else {
        low = probe + 1;
        below = reached;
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
    search.open(reader);
    out.clear();
    // A further match that starts in a node has no ancestors around it but that node's.
    for (int node = 0, anchor = search.find(0, reader.length());
        anchor >= 0;
        anchor = search.find(pool.offset(tree, node + 1), reader.length())) {
      int previous = out.isEmpty() ? -1 : node;
      node =
          firstReaching(
              tree,
              null,
              node,
              pool.offset(tree, node),
              tree.nodeCount() - 1,
              reader.length(),
              anchor);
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

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("search the stored text: " + description.get(), size());
  }
}

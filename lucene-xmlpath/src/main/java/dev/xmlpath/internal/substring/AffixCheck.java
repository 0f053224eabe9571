package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.conditions.Condition;
import dev.xmlpath.internal.eval.StringExpr;
import dev.xmlpath.internal.explain.PlanText;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.PoolReader;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.util.BytesRef;

/**
 * Keeps the nodes whose string value starts or ends with a string, by their first or last codes.
 */
public final class AffixCheck extends Condition {
  private static final double SELECTIVITY = 0.1;
  private static final double COST = 30;

  private final Supplier<String> description;
  private final Pool pool;
  private final boolean suffix;
  private final StringExpr affix;
  private final Estimate estimate;

  /**
   * @param affix does not depend on the context node
   */
  public AffixCheck(
      NodeOp base, Supplier<String> description, Pool pool, boolean suffix, StringExpr affix) {
    super(base);
    this.description = description;
    this.pool = pool;
    this.suffix = suffix;
    this.affix = affix;
    estimate = new Estimate(SELECTIVITY, COST * base.size(), NodeOp.NEVER, NodeOp.NEVER);
  }

  @Override
  public void retain(NodeSet set) throws IOException {
    BytesRef wanted = affix.get();
    if (wanted.length == 0) {
      return;
    }
    TreeReader tree = workspace.tree();
    PoolReader reader = pool.reader(tree);
    long[] symbols = reader.table();
    NodeSet edges = workspace.take();
    if (suffix) {
      pool.ends(base, set, edges);
    }
    int[] outermost = suffix ? edges.nodes : set.nodes;
    int shift = suffix ? 1 : 0;
    byte outer = wanted.bytes[wanted.offset + (suffix ? wanted.length - 1 : 0)];
    int length = reader.length();
    int kept = 0;
    // Most nodes fail at their first byte, and the other end of their range is never looked up.
    for (int i = 0; i < set.size; i++) {
      int at = pool.offset(tree, outermost[i] + shift);
      if (at != (suffix ? 0 : length)
          && outer
              == (byte) (suffix ? symbolBefore(reader, symbols, at) : symbolAt(reader, symbols, at))
          && matches(tree, set.nodes[i], at, wanted)) {
        set.nodes[kept++] = set.nodes[i];
      }
    }
    workspace.work(set.size);
    set.size = kept;
    workspace.release(edges);
  }

  /** Compares from the offset at one end of a node's range. */
  private boolean matches(TreeReader tree, int node, int edge, BytesRef wanted) {
    PoolReader reader = pool.reader(tree);
    int other = pool.offset(tree, suffix ? node : (pool == Pool.TEXT ? tree.end(node) : node) + 1);
    int step = suffix ? -1 : 1;
    int next = wanted.offset + (suffix ? wanted.length - 1 : 0);
    int left = wanted.length;
    for (int at = edge; (other - at) * step > 0; workspace.work(1)) {
      long symbol =
          suffix ? symbolBefore(reader, reader.table(), at) : symbolAt(reader, reader.table(), at);
      for (; symbol != 0; symbol >>>= Byte.SIZE, next += step) {
        if ((byte) symbol != wanted.bytes[next]) {
          return false;
        } else if (--left == 0) {
          return true;
        }
      }
      int first = suffix ? at - 2 : at;
      at += first >= 0 && (reader.storedAt(first) & 0xFF) == PoolReader.ESCAPE ? 2 * step : step;
    }
    return false;
  }

  /** What the code at an offset stands for. */
  private static long symbolAt(PoolReader reader, long[] symbols, int at) {
    int two = (int) reader.storedAt(at);
    return (two & 0xFF) == PoolReader.ESCAPE ? two >>> Byte.SIZE & 0xFF : symbols[two & 0xFF];
  }

  /** What the code that ends at an offset stands for, last byte lowest. */
  private static long symbolBefore(PoolReader reader, long[] symbols, int at) {
    int two = at == 1 ? (int) reader.storedAt(0) << Byte.SIZE : (int) reader.storedAt(at - 2);
    int code = two >>> Byte.SIZE & 0xFF;
    long symbol = (two & 0xFF) == PoolReader.ESCAPE ? code : symbols[code];
    return Long.reverseBytes(symbol << (Long.numberOfLeadingZeros(symbol) & -Byte.SIZE));
  }

  @Override
  public Estimate estimate() {
    return estimate;
  }

  @Override
  public void describe(PlanText text) {
    text.add("compare the stored text: " + description.get(), size());
  }
}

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
import org.jspecify.annotations.Nullable;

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
    long[] symbols = reader.symbols();
    NodeSet ends = workspace.take();
    pool.ends(base, set, ends);
    int kept = 0;
    // Most nodes fail at once, so the other end of their range is looked up only after a match.
    for (int i = 0; i < set.size; i++) {
      int node = set.nodes[i];
      int beyond = ends.nodes[i] + 1;
      int reached =
          suffix
              ? matchBack(reader, symbols, pool.offset(tree, beyond), wanted)
              : matchOn(reader, symbols, pool.offset(tree, node), wanted);
      if (reached >= 0
          && (suffix ? reached >= pool.offset(tree, node) : reached <= pool.offset(tree, beyond))) {
        set.nodes[kept++] = node;
      }
    }
    workspace.work(set.size);
    set.size = kept;
    workspace.release(ends);
  }

  /** Returns the offset after the codes that spell a string from an offset on, or -1. */
  private int matchOn(PoolReader reader, long @Nullable [] symbols, int from, BytesRef wanted) {
    int at = from;
    for (int matched = 0; matched < wanted.length; workspace.work(1)) {
      if (at >= reader.length()) {
        return -1;
      }
      int two = (int) reader.storedAt(at);
      boolean escaped = (two & 0xFF) == PoolReader.ESCAPE;
      long symbol =
          escaped ? two >>> Byte.SIZE & 0xFF : symbols == null ? two & 0xFF : symbols[two & 0xFF];
      at += escaped ? 2 : 1;
      for (; symbol != 0 && matched < wanted.length; symbol >>>= Byte.SIZE) {
        if ((byte) symbol != wanted.bytes[wanted.offset + matched++]) {
          return -1;
        }
      }
    }
    return at;
  }

  /** Returns the offset of the codes that spell a string up to an offset, or -1. */
  private int matchBack(PoolReader reader, long @Nullable [] symbols, int to, BytesRef wanted) {
    int at = to;
    for (int left = wanted.length; left > 0; workspace.work(1)) {
      if (at == 0) {
        return -1;
      }
      int two = at == 1 ? (int) reader.storedAt(0) << Byte.SIZE : (int) reader.storedAt(at - 2);
      int code = two >>> Byte.SIZE & 0xFF;
      boolean escaped = (two & 0xFF) == PoolReader.ESCAPE;
      long symbol = escaped || symbols == null ? code : symbols[code];
      at -= escaped ? 2 : 1;
      symbol = Long.reverseBytes(symbol << (Long.numberOfLeadingZeros(symbol) & -Byte.SIZE));
      for (; symbol != 0 && left > 0; symbol >>>= Byte.SIZE) {
        if ((byte) symbol != wanted.bytes[wanted.offset + --left]) {
          return -1;
        }
      }
    }
    return at;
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

package dev.xmlpath.internal.sets;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * One bit a node, all clear between uses. Joins test a node's parent against it in place of keeping
 * a stack, which takes no branch and does not mind that parents repeat or nest. The document node's
 * parent, -1, has a bit too.
 */
public final class Marks {
  private long[] words = new long[16];
  private int used;

  /** Starts a use in which no node is greater than {@code highest}. */
  public void open(int highest) {
    used = ((highest + 1) >>> 6) + 1;
    if (used > words.length) {
      words = new long[ArrayUtil.oversize(used, Long.BYTES)];
    }
  }

  public void set(int node) {
    words[(node + 1) >>> 6] |= 1L << (node + 1);
  }

  /** Returns 1 or 0. */
  public int bit(int node) {
    return (int) (words[(node + 1) >>> 6] >>> (node + 1)) & 1;
  }

  /** Ends a use that marked no nodes but these. */
  public void close(NodeSet marked) {
    if (marked.size > used >>> 3) {
      Arrays.fill(words, 0, used, 0);
    } else {
      for (int i = 0; i < marked.size; i++) {
        words[(marked.nodes[i] + 1) >>> 6] = 0;
      }
    }
  }

  /**
   * Keeps those nodes of a set whose key, at the same index, is among {@code wanted}. Keys and
   * wanted nodes may come in any order; none is greater than {@code highest}.
   */
  public void keepWhere(NodeSet set, NodeSet keys, NodeSet wanted, int highest) {
    int[] nodes = set.nodes;
    int[] key = keys.nodes;
    int count = set.size;
    int kept = 0;
    if (wanted.size == 1) {
      int only = wanted.nodes[0];
      for (int i = 0; i < count; i++) {
        if (key[i] == only) {
          nodes[kept++] = nodes[i];
        }
      }
    } else {
      open(highest);
      setAll(wanted);
      for (int i = 0; i < count; i++) {
        int hit = bit(key[i]);
        nodes[kept] = nodes[i];
        kept += hit;
      }
      close(wanted);
    }
    set.size = kept;
  }

  /** Makes a set of any list, dropping -1. */
  public void sortDistinct(NodeSet list) {
    int[] nodes = list.nodes;
    int highest = -1;
    int disorder = 0;
    for (int i = 0; i < list.size; i++) {
      disorder |= nodes[i] - highest;
      highest = Math.max(highest, nodes[i]);
    }
    if (disorder < 0 && list.size > Math.max(32, highest >>> 12)) {
      open(highest);
      setAll(list);
      drainInto(list);
      return;
    }
    if (disorder < 0) {
      Arrays.sort(nodes, 0, list.size);
    }
    int kept = 0;
    for (int i = 0, previous = -1; i < list.size; i++) {
      int node = nodes[i];
      nodes[kept] = node;
      kept += Branchless.less(previous, node);
      previous = node;
    }
    list.size = kept;
  }

  private void setAll(NodeSet list) {
    int[] nodes = list.nodes;
    for (int i = 0, count = list.size; i < count; i++) {
      set(nodes[i]);
    }
  }

  private void drainInto(NodeSet list) {
    int[] nodes = list.nodes;
    int count = 0;
    words[0] &= ~1L;
    for (int i = 0; i < used; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        nodes[count++] = (i << 6) + Long.numberOfTrailingZeros(word) - 1;
      }
    }
    Arrays.fill(words, 0, used, 0);
    list.size = count;
  }
}

package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.sets.Branchless;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.PoolReader;
import java.util.Arrays;

/**
 * The stored bytes of which every match has one, and which bytes may stand beside each. Anchors
 * share the eight bits of a byte, so that one look at three bytes rejects most places.
 */
final class Anchors {
  private static final int ANY = 0xFF;
  private static final int FOLLOWS = 8;
  private static final int PRECEDES = 16;

  /** For each stored byte: its bit as an anchor, those that it may follow, those it may precede. */
  private final int[] roles = new int[256];

  private final byte[] bytes = new byte[256];
  private int count;
  private int freeAfter;
  private int freeBefore;

  /** About what part of the stored bytes are anchors. */
  float density;

  void clear() {
    Arrays.fill(roles, 0);
    roles[PoolReader.ESCAPE] = ANY << FOLLOWS;
    count = 0;
    freeAfter = 0;
    freeBefore = 0;
    density = 0;
  }

  /**
   * Adds a byte, perhaps again, and returns its bit.
   *
   * @param first whether anything may stand before it
   * @param last whether anything may stand after it
   */
  int add(int stored, boolean first, boolean last) {
    if (!contains(stored)) {
      roles[stored] |= 1 << (count & 7);
      bytes[count++] = (byte) stored;
    }
    int bit = roles[stored] & ANY;
    freeBefore |= first ? bit : 0;
    freeAfter |= last ? bit : 0;
    return bit;
  }

  /** Lets a byte follow the anchors of some bits, and precede those of others. */
  void allow(int stored, int after, int before) {
    roles[stored] |= after << FOLLOWS | before << PRECEDES;
  }

  /** Lets a byte precede every anchor. */
  void allowBefore(int stored) {
    allow(stored, 0, ANY);
  }

  int count() {
    return count;
  }

  int get(int index) {
    return bytes[index] & 0xFF;
  }

  boolean contains(int stored) {
    return (roles[stored] & ANY) != 0;
  }

  /** Returns the index of the first anchor in a range of codes, or its end. */
  int next(byte[] codes, int from, int to) {
    int[] table = roles;
    int at = from;
    while (at < to && (table[codes[at] & 0xFF] & ANY) == 0) {
      at++;
    }
    return at;
  }

  /** Keeps those places in some codes that hold an anchor with fitting neighbours. */
  void retain(byte[] codes, NodeSet places) {
    int[] table = roles;
    int[] all = places.nodes;
    int kept = 0;
    for (int i = 0, size = places.size; i < size; i++) {
      int at = all[i];
      int before = table[codes[Math.max(0, at - 1)] & 0xFF] >>> PRECEDES | freeBefore;
      int after = table[codes[at + 1] & 0xFF] >>> FOLLOWS | freeAfter;
      all[kept] = at;
      kept += Branchless.less(0, table[codes[at] & 0xFF] & before & after & ANY);
    }
    places.size = kept;
  }
}

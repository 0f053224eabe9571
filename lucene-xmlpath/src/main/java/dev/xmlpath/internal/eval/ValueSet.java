package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.ChargedBytes;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;

/**
 * Distinct strings, numbered from 0. They lie side by side in one array, since a join that misses
 * the cache for each value grows faster than its document. A few need no hashing.
 */
public final class ValueSet {
  private static final int FEW = 4;

  private final NodeValues values;
  private final BytesRefBuilder bytes = new ChargedBytes();
  private final NodeSet ends = new NodeSet();
  private final BytesRef number = new BytesRef(new byte[Long.BYTES]);

  /** Open addressing, in pairs of a hash and one more than a string's number. */
  private final NodeSet slots = new NodeSet();

  public ValueSet(Workspace workspace) {
    values = new NodeValues(workspace);
  }

  /** Becomes the values of these nodes. */
  public ValueSet load(NodeSet nodes) throws IOException {
    clear();
    for (int i = 0; i < nodes.size(); i++) {
      add(values.string(nodes.get(i)));
    }
    return this;
  }

  /** Becomes the numbers of these nodes. */
  public ValueSet loadNumbers(NodeSet nodes) throws IOException {
    clear();
    for (int i = 0; i < nodes.size(); i++) {
      add(spell(values.number(nodes.get(i))));
    }
    return this;
  }

  private BytesRef spell(double value) {
    // Adding zero turns -0 into 0.
    BitUtil.VH_LE_LONG.set(number.bytes, 0, Double.doubleToLongBits(value + 0.0));
    return number;
  }

  void clear() {
    bytes.clear();
    ends.clear();
    slots.clear();
  }

  /** Returns the string's number, which is the former size if it is new. */
  int add(BytesRef value) {
    if (ends.size >= FEW && 4 * ends.size >= slots.size) {
      grow();
    }
    if (slots.isEmpty()) {
      int found = find(value);
      return found >= 0 ? found : append(value);
    }
    int hash = hash(value.bytes, value.offset, value.length);
    int slot = slot(value, hash);
    if (slots.nodes[slot + 1] == 0) {
      slots.nodes[slot] = hash;
      slots.nodes[slot + 1] = append(value) + 1;
    }
    return slots.nodes[slot + 1] - 1;
  }

  private int append(BytesRef value) {
    bytes.append(value);
    ends.add(bytes.length());
    return ends.size - 1;
  }

  /** Returns the string's number, or -1. */
  int find(BytesRef value) {
    if (!slots.isEmpty()) {
      return slots.nodes[slot(value, hash(value.bytes, value.offset, value.length)) + 1] - 1;
    }
    int id = ends.size - 1;
    while (id >= 0 && !is(id, value)) {
      id--;
    }
    return id;
  }

  /** Whether some string is equal to this one, or whether some is not. */
  public boolean has(boolean equal, BytesRef value) {
    return equal ? find(value) >= 0 : ends.size > 1 || (ends.size == 1 && !is(0, value));
  }

  /** The same after {@link #loadNumbers}. NaN differs from everything. */
  public boolean has(boolean equal, double value) {
    return Double.isNaN(value) ? !equal && !ends.isEmpty() : has(equal, spell(value));
  }

  private int slot(BytesRef value, int hash) {
    int[] table = slots.nodes;
    int mask = slots.size - 2;
    int slot = hash & mask;
    while (table[slot + 1] != 0 && (table[slot] != hash || !is(table[slot + 1] - 1, value))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void grow() {
    int[] table = slots.resize(Math.max(32 * FEW, 4 * slots.size));
    Arrays.fill(table, 0, slots.size, 0);
    for (int id = 0, mask = slots.size - 2; id < ends.size; id++) {
      int hash = hash(bytes.bytes(), start(id), ends.nodes[id] - start(id));
      int slot = hash & mask;
      while (table[slot + 1] != 0) {
        slot = (slot + 2) & mask;
      }
      table[slot] = hash;
      table[slot + 1] = id + 1;
    }
  }

  private int start(int id) {
    return id == 0 ? 0 : ends.nodes[id - 1];
  }

  private boolean is(int id, BytesRef value) {
    return ends.nodes[id] - start(id) == value.length
        && Arrays.equals(
            bytes.bytes(),
            start(id),
            ends.nodes[id],
            value.bytes,
            value.offset,
            value.offset + value.length);
  }

  private static int hash(byte[] bytes, int offset, int length) {
    return StringHelper.murmurhash3_x86_32(bytes, offset, length, StringHelper.GOOD_FAST_HASH_SEED);
  }
}

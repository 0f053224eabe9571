package dev.xmlpath.internal.sets;

import java.util.Arrays;

/**
 * A growable list of node numbers. Operators pass sets: ascending, without repeats. The same class
 * holds a column beside a set, such as each node's parent. The fields are open to the operators'
 * inner loops, as in Lucene's {@code IntsRef}.
 */
public final class NodeSet {
  public int[] nodes = new int[8];
  public int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return nodes[index];
  }

  /** The backing array, valid until the set grows. */
  public int[] array() {
    return nodes;
  }

  public void set(int index, int node) {
    nodes[index] = node;
  }

  public void clear() {
    size = 0;
  }

  /** Keeps the first {@code count} nodes. */
  public void truncate(int count) {
    size = count;
  }

  /** Keeps the first or the last {@code count} nodes, if there are more. */
  public void keepEdge(boolean last, int count) {
    if (count < size) {
      System.arraycopy(nodes, last ? size - count : 0, nodes, 0, count);
      size = count;
    }
  }

  public void add(int node) {
    if (size == nodes.length) {
      reserve(size + 1);
    }
    nodes[size++] = node;
  }

  /** Becomes the set of one node. */
  public void only(int node) {
    nodes[0] = node;
    size = 1;
  }

  public void copyFrom(NodeSet other) {
    size = 0;
    append(other);
  }

  public void append(NodeSet other) {
    int at = extend(other.size);
    System.arraycopy(other.nodes, 0, nodes, at, other.size);
  }

  public int last() {
    return nodes[size - 1];
  }

  public void swap(int i, int j) {
    int node = nodes[i];
    nodes[i] = nodes[j];
    nodes[j] = node;
  }

  public void reverseFrom(int first) {
    for (int i = first, j = size - 1; i < j; i++, j--) {
      swap(i, j);
    }
  }

  public boolean sameAs(NodeSet other) {
    return size == other.size && Arrays.equals(nodes, 0, size, other.nodes, 0, size);
  }

  /** Repeats are allowed. */
  public boolean isAscending() {
    for (int i = 1; i < size; i++) {
      if (nodes[i - 1] > nodes[i]) {
        return false;
      }
    }
    return true;
  }

  /** Adds {@code count} undefined entries and returns the index of the first. */
  public int extend(int count) {
    reserve(size + count);
    size += count;
    return size - count;
  }

  /** Becomes {@code count} undefined entries, and returns the array that holds them. */
  public int[] resize(int count) {
    size = 0;
    extend(count);
    return nodes;
  }

  private void reserve(int capacity) {
    if (capacity > nodes.length) {
      grow(Math.max(capacity, nodes.length + (nodes.length >> 1)));
    }
  }

  private void grow(int capacity) {
    QueryMemory.growing((long) Integer.BYTES * nodes.length, (long) Integer.BYTES * capacity);
    int[] grown = new int[capacity];
    System.arraycopy(nodes, 0, grown, 0, size);
    nodes = grown;
  }

  /** Returns the first index from {@code from} on whose node is at least {@code node}. */
  public int seek(int from, int node) {
    int low = from;
    for (int near = Math.min(size, from + 4); low < near; low++) {
      if (nodes[low] >= node) {
        return low;
      }
    }
    int step = 4;
    while (low + step < size && nodes[low + step] < node) {
      low += step;
      step *= 2;
    }
    int high = Math.min(size, low + step);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (nodes[middle] < node) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Keeps the nodes that are in the other set too. */
  public void retainAll(NodeSet other) {
    int[] mine = nodes;
    int[] theirs = other.nodes;
    int kept = 0;
    if (other.size > 8L * size) {
      for (int i = 0, j = 0; i < size && (j = other.seek(j, mine[i])) < other.size; i++) {
        if (theirs[j] == mine[i]) {
          mine[kept++] = mine[i];
        }
      }
    } else {
      // Without branches: which side is behind is as good as random.
      for (int i = 0, j = 0, end = size, otherEnd = other.size; i < end && j < otherEnd; ) {
        int node = mine[i];
        int notAfter = Branchless.atMost(node, theirs[j]);
        int notBefore = Branchless.atMost(theirs[j], node);
        mine[kept] = node;
        kept += notAfter & notBefore;
        i += notAfter;
        j += notBefore;
      }
    }
    size = kept;
  }

  /** Removes the nodes of a subset. */
  public void removeSubset(NodeSet subset) {
    int[] mine = nodes;
    int[] theirs = subset.nodes;
    int kept = 0;
    int i = 0;
    for (int j = 0, end = subset.size; j < end; i++) {
      int differs = Branchless.less(mine[i], theirs[j]);
      mine[kept] = mine[i];
      kept += differs;
      j += 1 - differs;
    }
    System.arraycopy(mine, i, mine, kept, size - i);
    size -= subset.size;
  }

  /** Adds the nodes of another set. */
  public void addAll(NodeSet other) {
    if (size == 0 || other.size == 0 || last() < other.nodes[0]) {
      append(other);
      return;
    }
    // Merges from the back, so that no second array is needed.
    int i = extend(other.size) - 1;
    int j = other.size - 1;
    int[] mine = nodes;
    int[] theirs = other.nodes;
    int free = size;
    while (i >= 0 && j >= 0) {
      int a = mine[i];
      int b = theirs[j];
      mine[--free] = Math.max(a, b);
      i -= Branchless.atMost(b, a);
      j -= Branchless.atMost(a, b);
    }
    int rest = Math.max(i, j) + 1;
    System.arraycopy(i >= 0 ? mine : theirs, 0, mine, 0, rest);
    System.arraycopy(mine, free, mine, rest, size - free);
    size -= free - rest;
  }
}

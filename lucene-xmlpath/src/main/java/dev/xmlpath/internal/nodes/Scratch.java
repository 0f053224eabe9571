package dev.xmlpath.internal.nodes;

import java.lang.ref.SoftReference;
import java.util.Arrays;

/**
 * Buffers that a thread reuses from search to search: allocating them anew would cost more than a
 * typical join. They are softly held, so they give way when memory is short.
 */
final class Scratch {
  private static final ThreadLocal<SoftReference<Scratch>> OF_THREAD = new ThreadLocal<>();

  final Marks marks = new Marks();
  private NodeSet[] spare = new NodeSet[16];
  private int spareCount;
  private boolean borrowed;

  /** One that was never returned, after an exception, may be in any state and is replaced. */
  static Scratch borrow() {
    SoftReference<Scratch> held = OF_THREAD.get();
    Scratch scratch = held == null ? null : held.get();
    if (scratch == null || scratch.borrowed) {
      scratch = new Scratch();
      OF_THREAD.set(new SoftReference<>(scratch));
    }
    scratch.borrowed = true;
    return scratch;
  }

  void giveBack() {
    borrowed = false;
  }

  NodeSet take() {
    NodeSet set = spareCount == 0 ? new NodeSet() : spare[--spareCount];
    set.size = 0;
    return set;
  }

  void release(NodeSet set) {
    if (spareCount == spare.length) {
      spare = Arrays.copyOf(spare, 2 * spareCount);
    }
    spare[spareCount++] = set;
  }
}

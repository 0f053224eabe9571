package dev.xmlpath.internal.sets;

import java.lang.ref.SoftReference;
import java.util.Arrays;

/**
 * Buffers that a thread reuses from search to search: allocating them anew would cost more than a
 * typical join. They are softly held, so they give way when memory is short.
 */
public final class Buffers {
  private static final ThreadLocal<SoftReference<Buffers>> OF_THREAD = new ThreadLocal<>();

  public final Marks marks = new Marks();
  private NodeSet[] spare = new NodeSet[16];
  private int spareCount;
  private boolean borrowed;

  /** One that was never returned, after an exception, may be in any state and is replaced. */
  public static Buffers borrow() {
    SoftReference<Buffers> held = OF_THREAD.get();
    Buffers buffers = held == null ? null : held.get();
    if (buffers == null || buffers.borrowed) {
      buffers = new Buffers();
      OF_THREAD.set(new SoftReference<>(buffers));
    }
    buffers.borrowed = true;
    return buffers;
  }

  public void giveBack() {
    borrowed = false;
  }

  public NodeSet take() {
    NodeSet set = spareCount == 0 ? new NodeSet() : spare[--spareCount];
    set.size = 0;
    return set;
  }

  public void release(NodeSet set) {
    if (spareCount == spare.length) {
      spare = Arrays.copyOf(spare, 2 * spareCount);
    }
    spare[spareCount++] = set;
  }
}

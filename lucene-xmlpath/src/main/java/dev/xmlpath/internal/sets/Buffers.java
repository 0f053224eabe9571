package dev.xmlpath.internal.sets;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
  private @Nullable QueryMemory memory;

  /** Until they are given back, what grows on this thread is charged to an account. */
  public static Buffers borrow(QueryMemory memory) {
    Buffers buffers = ofThread();
    if (buffers == null || buffers.borrowed) {
      buffers = new Buffers();
      OF_THREAD.set(new SoftReference<>(buffers));
    }
    buffers.borrowed = true;
    buffers.memory = memory;
    return buffers;
  }

  private static @Nullable Buffers ofThread() {
    SoftReference<Buffers> held = OF_THREAD.get();
    return held == null ? null : held.get();
  }

  /** The account of the evaluation that this thread is in. */
  static @Nullable QueryMemory runningMemory() {
    Buffers buffers = ofThread();
    return buffers == null ? null : buffers.memory;
  }

  /** After a failure they may be in any state, or very large, and are dropped. */
  public void giveBack(boolean succeeded) {
    borrowed = false;
    memory = null;
    if (!succeeded) {
      OF_THREAD.remove();
    }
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

package dev.xmlpath.internal.sets;

import dev.xmlpath.xpath.XPathException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRefBuilder;

/** A string buffer that a plan keeps. It asks the running query's budget before it grows. */
public final class ChargedBytes extends BytesRefBuilder {
  /** Small ones are bounded by the number of operators. */
  private static final int LEAST_CHARGED = 512;

  @Override
  public void grow(int capacity) {
    charge(capacity);
    super.grow(capacity);
  }

  @Override
  public void growNoCopy(int capacity) {
    charge(capacity);
    super.growNoCopy(capacity);
  }

  /** A negative capacity is a sum that overflowed. */
  private void charge(int capacity) {
    if (Integer.compareUnsigned(capacity, Math.max(LEAST_CHARGED, bytes().length)) > 0) {
      QueryMemory memory = Buffers.runningMemory();
      if (capacity < 0 || capacity > ArrayUtil.MAX_ARRAY_LENGTH) {
        throw new XPathException("a string cannot be longer than 2 GB");
      } else if (memory != null) {
        memory.keep(ArrayUtil.oversize(capacity, 1) - bytes().length);
      }
    }
  }
}

package dev.xmlpath.codecs;

import java.util.Arrays;
import org.apache.lucene.tests.util.LuceneTestCase;

/** Every width and every length of a block. */
public class PackingTest extends LuceneTestCase {

  public void testRoundTrip() {
    for (int bits = 0; bits <= Integer.SIZE; bits++) {
      for (int count = 1; count <= Blocks.SIZE; count++) {
        int min = random().nextInt();
        int first = random().nextInt();
        int[] values = new int[count];
        int[] sums = new int[count];
        for (int i = 0; i < count; i++) {
          values[i] = min + (i == 0 ? 0 : (int) (random().nextLong() & ((1L << bits) - 1)));
          sums[i] = i == 0 ? first : sums[i - 1] + values[i];
        }
        byte[] packed = new byte[Packing.bufferLength(count)];
        assertEquals((count * bits + 7) / 8, Packing.pack(values, count, min, bits, packed));
        int[] read = new int[3 + Packing.arrayLength(count)];
        Packing.unpack(packed, bits, min, count, read, 3);
        assertArrayEquals(values, Arrays.copyOfRange(read, 3, 3 + count));
        Packing.unpackSums(packed, bits, first, min, count, read, 3);
        assertArrayEquals(sums, Arrays.copyOfRange(read, 3, 3 + count));
      }
    }
  }
}

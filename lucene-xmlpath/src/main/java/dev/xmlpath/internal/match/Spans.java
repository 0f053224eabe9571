package dev.xmlpath.internal.match;

import dev.xmlpath.internal.sets.QueryMemory;
import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/**
 * Where a word or phrase occurs: ranges of positions with exclusive ends, sorted by start and then
 * end. A reused buffer for one thread; a search is cheapest near the last.
 */
public final class Spans {

  /** Each has the start in its high half and the end in its low half. */
  private long[] spans = new long[0];

  private int size;
  private int shortest;
  private int longest;
  private int cursor;

  public Spans() {
    clear();
  }

  public void clear() {
    size = 0;
    cursor = 0;
    shortest = Integer.MAX_VALUE;
    longest = 0;
  }

  /** Appends a span. If it is out of order or a repeat, {@link #sort} must follow. */
  public void add(int start, int end) {
    if (size == spans.length) {
      grow(Math.max(16, size + (size >> 1)));
    }
    spans[size++] = (long) start << Integer.SIZE | end;
    shortest = Math.min(shortest, end - start);
    longest = Math.max(longest, end - start);
  }

  /** Appends spans of one position each, given in ascending order. Repeats are dropped. */
  public void addSingles(int[] starts, int count) {
    if (size + count > spans.length) {
      grow(size + count);
    }
    for (int i = 0, previous = -1; i < count; previous = starts[i++]) {
      if (starts[i] != previous) {
        spans[size++] = (long) starts[i] << Integer.SIZE | (starts[i] + 1);
      }
    }
    shortest = Math.min(shortest, 1);
    longest = Math.max(longest, 1);
  }

  private void grow(int capacity) {
    int length = ArrayUtil.oversize(capacity, Long.BYTES);
    QueryMemory.growing((long) Long.BYTES * spans.length, (long) Long.BYTES * length);
    spans = Arrays.copyOf(spans, length);
  }

  public void addAll(Spans other) {
    for (int i = 0; i < other.size; i++) {
      add(other.start(i), other.end(i));
    }
  }

  /** Sorts, and drops repeats. */
  public void sort() {
    Arrays.sort(spans, 0, size);
    int kept = Math.min(size, 1);
    for (int i = 1; i < size; i++) {
      if (spans[i] != spans[kept - 1]) {
        spans[kept++] = spans[i];
      }
    }
    size = kept;
    cursor = 0;
  }

  public int size() {
    return size;
  }

  public int start(int index) {
    return (int) (spans[index] >> Integer.SIZE);
  }

  public int end(int index) {
    return (int) spans[index];
  }

  /** The first span that starts at or after a position, or the size. */
  public int seek(long position) {
    long key = Math.max(0, Math.min(position, Integer.MAX_VALUE)) << Integer.SIZE;
    int low = cursor;
    int high = cursor;
    for (int step = 1; low > 0 && spans[low - 1] >= key; step <<= 1) {
      high = low - 1;
      low = Math.max(0, low - step);
    }
    for (int step = 1; high < size && spans[high] < key; step <<= 1) {
      low = high + 1;
      high = (int) Math.min(size, (long) high + step);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (spans[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    cursor = low;
    return low;
  }

  /** The most positions that a span has; a phrase that runs past an aside has the aside's too. */
  public int longest() {
    return longest;
  }

  public boolean startsAt(int position) {
    int index = seek(position);
    return index < size && start(index) == position;
  }

  /** The first span that lies wholly in a range, or -1. */
  public int firstWithin(int from, int to) {
    for (int index = seek(from); index < size && start(index) < to; index++) {
      if (end(index) <= to) {
        return index;
      }
    }
    return -1;
  }

  /** The number of spans that lie wholly in a range, at a cost that does not grow with it. */
  public int countWithin(int from, int to) {
    int first = seek(from);
    int index = seek(Math.max(from, (long) to - longest + 1));
    int count = index - first;
    for (; index < size && start(index) < to; index++) {
      count += end(index) <= to ? 1 : 0;
    }
    return count;
  }

  /** At most the end of any span that starts at or after a position; MAX_VALUE if none does. */
  int earliestEnd(long from) {
    int index = seek(from);
    return index == size ? Integer.MAX_VALUE : start(index) + shortest;
  }

  /** At most the first end after a position, and after it too; MAX_VALUE if there is none. */
  int nextEnd(int position) {
    return Math.max(position + 1, earliestEnd(position + 1L - longest));
  }
}

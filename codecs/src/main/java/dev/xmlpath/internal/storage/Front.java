package dev.xmlpath.internal.storage;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Those of some elements that no other beats both by holding a word as often and by being as short.
 * Any similarity gives its best score to one of them. They are ordered by frequency, and so by
 * length too.
 */
public final class Front {
  private int[] freqs = new int[4];
  private int[] lengths = new int[4];
  private int[] docs = new int[4];
  private int size;

  public int size() {
    return size;
  }

  public int freq(int index) {
    return freqs[index];
  }

  public int length(int index) {
    return lengths[index];
  }

  public int doc(int index) {
    return docs[index];
  }

  public void clear() {
    size = 0;
  }

  /** Whether a member is at least as good. */
  public boolean covers(int freq, int length) {
    int at = firstWith(freq);
    return at < size && lengths[at] <= length;
  }

  private int firstWith(int freq) {
    int at = 0;
    while (at < size && freqs[at] < freq) {
      at++;
    }
    return at;
  }

  /** Offers an element. Whichever lose, the newcomer or members, are offered to {@code losers}. */
  public void add(int freq, int length, int doc, @Nullable Front losers) {
    int to = firstWith(freq);
    if (to < size && lengths[to] <= length) {
      if (losers != null) {
        losers.add(freq, length, doc, null);
      }
      return;
    }
    to += to < size && freqs[to] == freq ? 1 : 0;
    int from = to;
    while (from > 0 && lengths[from - 1] >= length) {
      from--;
      if (losers != null) {
        losers.add(freqs[from], lengths[from], docs[from], null);
      }
    }
    reserve(size + 1);
    System.arraycopy(freqs, to, freqs, from + 1, size - to);
    System.arraycopy(lengths, to, lengths, from + 1, size - to);
    System.arraycopy(docs, to, docs, from + 1, size - to);
    size += from + 1 - to;
    freqs[from] = freq;
    lengths[from] = length;
    docs[from] = doc;
  }

  private void reserve(int capacity) {
    if (capacity > freqs.length) {
      freqs = ArrayUtil.grow(freqs, capacity);
      lengths = Arrays.copyOf(lengths, freqs.length);
      docs = Arrays.copyOf(docs, freqs.length);
    }
  }

  /** Writes the members, with their distances from {@code lastDoc} unless that is negative. */
  public void write(DataOutput out, int lastDoc) throws IOException {
    out.writeVInt(size);
    for (int i = 0; i < size; i++) {
      out.writeVInt(freqs[i] - (i == 0 ? 0 : freqs[i - 1]));
      out.writeVInt(lengths[i] - (i == 0 ? 0 : lengths[i - 1]));
      if (lastDoc >= 0) {
        out.writeVInt(lastDoc - docs[i]);
      }
    }
  }

  /** Reads what {@link #write} wrote with the same {@code lastDoc}. */
  void read(DataInput in, int lastDoc) throws IOException {
    size = in.readVInt();
    reserve(size);
    for (int i = 0, freq = 0, length = 0; i < size; i++) {
      freq += in.readVInt();
      length += in.readVInt();
      freqs[i] = freq;
      lengths[i] = length;
      docs[i] = lastDoc < 0 ? -1 : lastDoc - in.readVInt();
    }
  }
}

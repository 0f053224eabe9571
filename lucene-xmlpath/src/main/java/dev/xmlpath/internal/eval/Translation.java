package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.sets.Branchless;
import dev.xmlpath.internal.sets.ChargedBytes;
import dev.xmlpath.internal.sets.QueryMemory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** XPath's {@code translate()}, which keeps its table while the arguments stay the same. */
final class Translation {
  private static final int REMOVED = -1;

  /** For each byte of the arguments: a copy, a string and its code points. */
  private static final int BYTES_TO_PREPARE = 12;

  private final BytesRefBuilder result = new ChargedBytes();
  private final Map<Integer, Integer> replacements = new HashMap<>();

  /** What becomes of each byte, if only ASCII is involved. */
  private final int[] bytewise = new int[256];

  private @Nullable BytesRef from;
  private @Nullable BytesRef to;
  private boolean ascii;

  BytesRef apply(BytesRef string, BytesRef from, BytesRef to) {
    if (!from.equals(this.from) || !to.equals(this.to)) {
      prepare(from, to);
    }
    if (ascii) {
      result.grow(string.length);
      byte[] source = string.bytes;
      byte[] target = result.bytes();
      int[] table = bytewise;
      int length = 0;
      for (int at = string.offset, end = at + string.length; at < end; at++) {
        int replacement = table[source[at] & 0xFF];
        target[length] = (byte) replacement;
        length += Branchless.atMost(0, replacement);
      }
      result.setLength(length);
    } else {
      StringBuilder translated = new StringBuilder();
      Strings.decode(string)
          .codePoints()
          .map(c -> replacements.getOrDefault(c, c))
          .filter(c -> c != REMOVED)
          .forEach(translated::appendCodePoint);
      result.copyChars(translated);
    }
    return result.get();
  }

  private void prepare(BytesRef from, BytesRef to) {
    QueryMemory.briefly((long) BYTES_TO_PREPARE * (from.length + (long) to.length));
    this.from = BytesRef.deepCopyOf(from);
    this.to = BytesRef.deepCopyOf(to);
    int[] sources = from.utf8ToString().codePoints().toArray();
    int[] targets = to.utf8ToString().codePoints().toArray();
    replacements.clear();
    for (int i = 0; i < sources.length; i++) {
      replacements.putIfAbsent(sources[i], i < targets.length ? targets[i] : REMOVED);
    }
    ascii = sources.length == from.length && targets.length == to.length;
    Arrays.setAll(bytewise, b -> replacements.getOrDefault(b, b));
  }
}

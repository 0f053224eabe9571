package dev.xmlpath.internal.tree;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;

/** Decodes vocabularies, and gives equal bytes the same object while a bounded cache holds it. */
final class Vocabularies {
  private static final long MAX_WEIGHT = 8 << 20;

  private static final ConcurrentHashMap<BytesRef, Vocabulary> KNOWN = new ConcurrentHashMap<>();
  private static final AtomicLong WEIGHT = new AtomicLong();

  private Vocabularies() {}

  /** The vocabulary of a Types table and the Names after it. The bytes are not kept. */
  static Vocabulary of(BytesRef encoded) {
    Vocabulary known = KNOWN.get(encoded);
    if (known != null) {
      return known;
    }
    Vocabulary made = decode(BytesRef.deepCopyOf(encoded).bytes);
    if (made.weight() > MAX_WEIGHT / 8) {
      return made;
    }
    if (WEIGHT.addAndGet(made.weight()) > MAX_WEIGHT) {
      WEIGHT.set(made.weight());
      KNOWN.clear();
    }
    known = KNOWN.putIfAbsent(new BytesRef(made.bytes()), made);
    return known != null ? known : made;
  }

  private static Vocabulary decode(byte[] bytes) {
    PackedTable table = new PackedTable(TreeFormat.TYPE_COLUMNS);
    table.reset(
        new ArrayTreeInput(Arrays.copyOf(bytes, bytes.length + Long.BYTES)), 0, bytes.length);
    byte[] kinds = new byte[table.count()];
    int[] names = new int[table.count()];
    int[] spans = new int[table.count() * Vocabulary.PARTS * 2];
    ByteArrayDataInput in = new ByteArrayDataInput(bytes);
    for (int type = 0, span = 0; type < kinds.length; type++) {
      kinds[type] = (byte) table.get(type, TreeFormat.TYPE_KIND);
      names[type] = table.get(type, TreeFormat.TYPE_NAME);
      for (int part = 0; part < Vocabulary.PARTS; part++) {
        in.setPosition(table.end() + table.get(type, TreeFormat.TYPE_PREFIX + part));
        int length = in.readVInt();
        if (length < 0 || length > bytes.length - in.getPosition()) {
          throw TreeFormat.corrupt("a name of " + length + " bytes");
        }
        spans[span++] = in.getPosition();
        spans[span++] = in.getPosition() + length;
      }
    }
    return new Vocabulary(bytes, kinds, names, spans);
  }
}

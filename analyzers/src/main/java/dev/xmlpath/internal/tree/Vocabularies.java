package dev.xmlpath.internal.tree;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.BytesRef;

/** Decodes vocabularies, and gives equal bytes the same object while a bounded cache holds it. */
final class Vocabularies {
  private static final long MAX_WEIGHT = 8 << 20;
  private static final int SPAN_INTS = 2 * Vocabulary.PARTS;

  private static final Map<Key, Vocabulary> OF_TABLES = new ConcurrentHashMap<>();
  private static final Map<Key, Vocabulary> OF_RECORDS = new ConcurrentHashMap<>();
  private static final AtomicLong WEIGHT = new AtomicLong();

  /** Every document that is opened hashes its names, and the processor has a CRC built in. */
  private record Key(BytesRef bytes) implements Comparable<Key> {
    @Override
    public int hashCode() {
      CRC32C crc = new CRC32C();
      crc.update(bytes.bytes, bytes.offset, bytes.length);
      return (int) crc.getValue();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && bytes.bytesEquals(key.bytes);
    }

    /** Lets the map stay quick when hashes collide. */
    @Override
    public int compareTo(Key other) {
      return bytes.compareTo(other.bytes);
    }
  }

  private Vocabularies() {}

  /** The vocabulary of a Types table and the Names after it. The bytes are not kept. */
  static Vocabulary ofTables(BytesRef encoded) {
    Vocabulary known = OF_TABLES.get(new Key(encoded));
    return known != null
        ? known
        : keep(decodeTables(BytesRef.deepCopyOf(encoded).bytes), OF_TABLES);
  }

  /** The vocabulary of a record. The bytes are not kept. */
  static Vocabulary ofRecord(BytesRef encoded) {
    Vocabulary known = OF_RECORDS.get(new Key(encoded));
    return known != null
        ? known
        : keep(decodeRecord(BytesRef.deepCopyOf(encoded).bytes), OF_RECORDS);
  }

  private static Vocabulary keep(Vocabulary made, Map<Key, Vocabulary> cache) {
    if (made.weight() > MAX_WEIGHT / 8) {
      return made;
    }
    if (WEIGHT.addAndGet(made.weight()) > MAX_WEIGHT) {
      WEIGHT.set(made.weight());
      OF_TABLES.clear();
      OF_RECORDS.clear();
    }
    Vocabulary known = cache.putIfAbsent(new Key(new BytesRef(made.bytes())), made);
    return known != null ? known : made;
  }

  private static Vocabulary decodeRecord(byte[] bytes) {
    int most = Math.min(RecordFormat.MAX_TYPES, bytes.length + 1);
    byte[] kinds = new byte[most];
    int[] names = new int[most];
    int[] spans = new int[most * SPAN_INTS];
    ByteArrayDataInput in = new ByteArrayDataInput(bytes);
    int type = 1;
    for (; !in.eof(); type++) {
      int flags = in.readByte();
      kinds[type] = (byte) (flags & (TreeFormat.KIND_MASK | TreeFormat.ID_FLAG));
      for (int part = 0; part < Vocabulary.PARTS; part++) {
        int span = type * SPAN_INTS + 2 * part;
        int code = (flags & RecordFormat.HAS_PREFIX << part) == 0 ? 0 : in.readVInt();
        if ((code & 1) == 0) {
          readSpan(in, code >>> 1, spans, span);
        } else {
          System.arraycopy(spans, (code >>> 1) * SPAN_INTS + 2 * part, spans, span, 2);
        }
      }
      names[type] = (flags & RecordFormat.REPEATS_NAME) == 0 ? type : in.readVInt();
    }
    return new Vocabulary(
        bytes,
        Arrays.copyOf(kinds, type),
        Arrays.copyOf(names, type),
        Arrays.copyOf(spans, type * SPAN_INTS));
  }

  private static void readSpan(ByteArrayDataInput in, int length, int[] spans, int span) {
    if (length < 0 || length > in.length() - in.getPosition()) {
      throw TreeFormat.corrupt("a name of " + length + " bytes");
    }
    spans[span] = in.getPosition();
    in.skipBytes(length);
    spans[span + 1] = in.getPosition();
  }

  private static Vocabulary decodeTables(byte[] bytes) {
    PackedTable table = new PackedTable(TreeFormat.TYPE_COLUMNS);
    table.reset(new ArrayTreeInput(bytes), 0, bytes.length);
    byte[] kinds = new byte[table.count()];
    int[] names = new int[table.count()];
    int[] spans = new int[table.count() * SPAN_INTS];
    ByteArrayDataInput in = new ByteArrayDataInput(bytes);
    for (int type = 0; type < kinds.length; type++) {
      kinds[type] = (byte) table.get(type, TreeFormat.TYPE_KIND);
      names[type] = table.get(type, TreeFormat.TYPE_NAME);
      for (int part = 0; part < Vocabulary.PARTS; part++) {
        in.setPosition(table.end() + table.get(type, TreeFormat.TYPE_PREFIX + part));
        readSpan(in, in.readVInt(), spans, type * SPAN_INTS + 2 * part);
      }
    }
    return new Vocabulary(bytes, kinds, names, spans);
  }
}

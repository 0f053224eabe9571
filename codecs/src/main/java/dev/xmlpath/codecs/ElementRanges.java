package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.PerVocabulary;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.internal.tree.Vocabulary;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.packed.DirectWriter;
import org.apache.lucene.util.packed.PackedInts;
import org.apache.lucene.util.packed.PackedLongValues;
import org.jspecify.annotations.Nullable;

/**
 * The name and the word positions of every element of a leaf that is being written. Going word by
 * word, a writer meets each document again and again, and finds its elements here several times
 * quicker than in its tree. They lie in a temporary file, so a merge needs no heap for them. Where
 * there is room they are copied from there, since scattered reads of a file take twice as long.
 */
final class ElementRanges implements Closeable {
  /** The first position and the end, then the name and the distance to the parent. */
  private static final int ROW_LONGS = 2;

  private static final long MOST_COPIED = 256 << 20;

  /** All the elements of one name. */
  static final class Named {
    final Name name;
    final int number;
    long elements;
    long words;
    int docs;
    boolean onlyRoots = true;

    /** The number of documents so far, when the name was last seen. */
    private long seen;

    Named(Name name, int number) {
      this.name = name;
      this.number = number;
    }
  }

  final List<Named> names = new ArrayList<>();
  long documents;
  long words;

  private final Directory directory;
  private final Map<Name, Named> byName = new HashMap<>();
  private final PerVocabulary<@Nullable Named[]> byType = new PerVocabulary<>(this::name);
  private final PackedLongValues.Builder starts =
      PackedLongValues.deltaPackedBuilder(PackedInts.FASTEST);

  // For each document: its length, and one more than its root's name, or 0 if it has no XML.
  private final PackedLongValues.Builder lengths =
      PackedLongValues.packedBuilder(PackedInts.COMPACT);
  private final PackedLongValues.Builder roots = PackedLongValues.packedBuilder(PackedInts.COMPACT);
  private int longest;
  private int lastRoot;

  // The elements that are open in the walk: each one's last node, and its row.
  private int[] openEnds = new int[16];
  private long[] openRows = new long[16];

  private long rows;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  private @Nullable IndexOutput out;
  private @Nullable String temporary;
  private @Nullable IndexInput file;

  // The rows, and after them each document's first row.
  private @Nullable RandomAccessInput table;
  private long @Nullable [] copy;

  /** Without {@code keepRows} it only counts. */
  ElementRanges(Directory directory, String leaf, IOContext context, boolean keepRows)
      throws IOException {
    this.directory = directory;
    if (keepRows) {
      out = directory.createTempOutput(leaf, "elements", context);
      temporary = out.getName();
    }
  }

  private @Nullable Named[] name(Vocabulary vocabulary) {
    @Nullable Named[] named = new Named[vocabulary.size()];
    for (int type = 0; type < named.length; type++) {
      if (vocabulary.kind(type) == Kinds.ELEMENT) {
        Name name = new Name(false, vocabulary.uri(type), vocabulary.localName(type)).shortened();
        Named known = byName.get(name);
        if (known == null) {
          known = new Named(name, names.size());
          byName.put(name, known);
          names.add(known);
        }
        named[type] = known;
      }
    }
    return named;
  }

  /** Passes over the next document, which has no XML. */
  void skip() {
    starts.add(rows);
    lengths.add(0);
    roots.add(0);
  }

  /** Adds the next document's elements, in document order. Those without words get no row. */
  void add(TreeReader tree, WordMap map) throws IOException {
    starts.add(rows);
    documents++;
    int length = Math.max(0, map.positions());
    words += length;
    lengths.add(length);
    longest = Math.max(longest, length);
    int root = 0;
    @Nullable Named[] types = byType.get(tree.vocabulary());
    int depth = 0;
    for (int node = 1, count = tree.nodeCount(); node < count; node++) {
      Named named = types[tree.type(node)];
      if (named == null) {
        continue;
      }
      while (depth > 0 && openEnds[depth - 1] < node) {
        depth--;
      }
      int last = tree.end(node);
      int first = Math.max(0, map.firstWord(node));
      int end = map.endWordBefore(last + 1);
      named.elements++;
      named.docs += named.seen == documents ? 0 : 1;
      named.seen = documents;
      named.words += first < end ? end - first : 0;
      root = root == 0 ? named.number + 1 : root;
      named.onlyRoots &= depth == 0;
      openEnds = ArrayUtil.grow(openEnds, depth + 1);
      openRows = ArrayUtil.grow(openRows, depth + 1);
      openEnds[depth] = last;
      openRows[depth] = rows;
      if (first < end && out != null) {
        out.writeLong((long) first << Integer.SIZE | end);
        out.writeLong(
            (long) named.number << Integer.SIZE | (depth == 0 ? 0 : rows - openRows[depth - 1]));
        rows++;
      }
      depth++;
    }
    roots.add(root);
    lastRoot = Math.max(lastRoot, root);
  }

  /** Whether a name is that of every root and of no other element. */
  boolean isOnlyRoot(Named named) {
    return named.onlyRoots && named.elements == documents;
  }

  /** Writes the {@code Roots} of {@link WordImpacts}. */
  void writeRoots(DataOutput to) throws IOException {
    long count = lengths.size();
    int nameBits = PackedInts.bitsRequired(lastRoot);
    int bits = DirectWriter.unsignedBitsRequired((long) longest << nameBits | lastRoot);
    to.writeByte((byte) nameBits);
    to.writeByte((byte) bits);
    DirectWriter writer = DirectWriter.getInstance(to, count, bits);
    PackedLongValues.Iterator rootNames = roots.build().iterator();
    for (PackedLongValues.Iterator each = lengths.build().iterator(); each.hasNext(); ) {
      writer.add(each.next() << nameBits | rootNames.next());
    }
    writer.finish();
  }

  /** Ends the adding, and lets the rows be read. They may take so many bytes of the heap. */
  void finish(long room) throws IOException {
    starts.add(rows);
    if (out != null && temporary != null) {
      for (PackedLongValues.Iterator each = starts.build().iterator(); each.hasNext(); ) {
        out.writeLong(each.next());
      }
      long bytes = out.getFilePointer();
      CodecUtil.writeFooter(out);
      out.close();
      out = null;
      file = PagedInput.open(directory, temporary, IOContext.DEFAULT);
      if (bytes <= Math.min(MOST_COPIED, room)) {
        copy = new long[(int) (bytes / Long.BYTES)];
        file.readLongs(copy, 0, copy.length);
      } else {
        table = new FileView(file).random();
      }
    }
  }

  /** The row of a document's root; its last is the one before the next document's. */
  long start(int doc) throws IOException {
    return read(rows * ROW_LONGS + doc);
  }

  /** The first position of a row in the high half, and the position after its last in the low. */
  long range(long row) throws IOException {
    return read(row * ROW_LONGS);
  }

  /** A row's name in the high half, and in the low how far back its parent is; 0 for a root. */
  long link(long row) throws IOException {
    return read(row * ROW_LONGS + 1);
  }

  /**
   * The last of some rows that starts at or before a position, or else the first. It lies at or
   * below all that hold the position.
   */
  long lastStarting(int position, long from, long to) throws IOException {
    long low = from;
    long high = to;
    for (int step = stepFor(high - low); step > 0; step >>>= 2) {
      // No read depends on another, so they wait for memory together.
      long found = low;
      for (long row = low + step; row < high; row += step) {
        found += step & (int) (((range(row) >>> Integer.SIZE) - position - 1) >> (Long.SIZE - 1));
      }
      low = found;
      high = Math.min(high, low + step);
    }
    return low;
  }

  /** Draws a small document's rows into the processor's cache, with no branch to wait at. */
  void prefetch(long from, long to) throws IOException {
    long last = Math.max(0, to - 1 - from);
    for (int quarter = 0; quarter <= 4; quarter++) {
      touched += range(from + ((quarter * last) >>> 2));
    }
  }

  /** A power of four that cuts some rows into at most 16 parts. */
  private static int stepFor(long rows) {
    return rows <= 4
        ? 1
        : Math.max(4, 1 << ((Long.SIZE - 3 - Long.numberOfLeadingZeros(rows)) & ~1));
  }

  private long read(long index) throws IOException {
    return copy != null
        ? copy[(int) index]
        : Objects.requireNonNull(table).readLong(index * Long.BYTES);
  }

  @Override
  public void close() throws IOException {
    copy = null;
    try {
      IOUtils.close(out, file);
    } finally {
      if (temporary != null) {
        IOUtils.deleteFilesIgnoringExceptions(directory, temporary);
      }
    }
  }
}

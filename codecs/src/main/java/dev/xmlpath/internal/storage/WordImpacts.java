package dev.xmlpath.internal.storage;

import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.SmallFloat;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.packed.DirectReader;
import org.jspecify.annotations.Nullable;

/**
 * What ranking needs to know of a leaf's elements before it opens any: the number and length of
 * those of each name, and for each frequent word which of them hold it, and how well. Deleted
 * documents count. Thread-safe.
 *
 * <pre>
 * Field  = Word*  Shortest  Key*  Names  shortestPointer:VLong  Roots
 *          keysPointer:Long  keyCount:Int
 * Word   = term:Bytes  listCount:VInt  List*       for each word of 32 or more documents
 * List   = name:VInt  elements:VLong  (occurrences - elements):VLong  byteLength:VLong
 *          (Front  Block*){unless all roots and nothing else have the name}
 * Block  = lastDocDelta:VInt  byteLength:VInt  Stars  Front       for each 128 documents
 * Front  = count:VInt  (freqDelta:VInt  lengthDelta:VInt)*
 * Stars  = count:VInt  (freqDelta:VInt  lengthDelta:VInt  (lastDoc - doc):VInt)*
 * Key    = (24 bits of the term's hash &lt;&lt; 40 | wordPointer):Long      ascending, signed
 * Names  = documents:VLong  words:VLong  count:VInt
 *          (uri:String  local:String  elements:VLong  words:VLong
 *           ((its column of Shortest + 1, or 0) &lt;&lt; 1 | only roots have it):VInt)*
 * Shortest = for each column, a byte for each document and then 8 zeros: the length of its shortest
 *          element of the name that has words, as SmallFloat.intToByte4 rounds it down, or 0
 * Roots  = nameBits:Byte  bits:Byte  for each document, as DirectWriter packs them:
 *          length &lt;&lt; nameBits | (the root's name + 1, or 0 without XML)
 * </pre>
 *
 * Roots that are all of one name need no blocks, since Lucene's own impacts describe whole
 * documents.
 */
public final class WordImpacts {
  /** A rarer word's documents are as quickly opened as its entry is read. */
  public static final int LEAST_DOCS = 32;

  private static final int POINTER_BITS = 40;

  /** The terms of a field that may have them. */
  public interface Source {
    /** Null for a leaf of format version 1, or one whose tokens no XML analyzer made. */
    @Nullable WordImpacts wordImpacts() throws IOException;
  }

  /** Bounds the lengths of one name's elements, a document at a time. For one thread. */
  public interface Shortest {
    /** None that has words is shorter than this; 0 if the document has none. */
    int length(int doc) throws IOException;
  }

  private record Named(int number, Tally lengths, int column, boolean onlyRoots) {}

  private record Listed(Tally holders, long start, long end) {}

  private final IndexInput file;
  private final long keys;
  private final int keyCount;
  private final Tally documents;
  private final Map<Name, Named> names = new HashMap<>();
  private final List<Name> numbered = new ArrayList<>();
  private final int columns;
  private final long shortestStart;
  private final int rootNameBits;
  private final int rootBits;
  private final long rootsStart;
  private final long end;

  /** Reads the field that ends at a place in the file. */
  public WordImpacts(IndexInput file, long end) throws IOException {
    this.file = file;
    this.end = end;
    IndexInput in = file.clone();
    in.seek(end - Long.BYTES - Integer.BYTES);
    keys = in.readLong();
    keyCount = in.readInt();
    in.seek(keys + (long) keyCount * Long.BYTES);
    documents = new Tally(in.readVLong(), in.readVLong());
    for (int number = 0, count = in.readVInt(); number < count; number++) {
      Name name = new Name(false, in.readString(), in.readString());
      Tally lengths = new Tally(in.readVLong(), in.readVLong());
      int code = in.readVInt();
      names.put(name, new Named(number, lengths, (code >>> 1) - 1, (code & 1) != 0));
      numbered.add(name);
    }
    columns = (int) names.values().stream().filter(named -> named.column >= 0).count();
    shortestStart = in.readVLong();
    rootNameBits = in.readByte();
    rootBits = in.readByte();
    rootsStart = in.getFilePointer();
  }

  /** Whether a name is that of every root and of no other element. It then has no blocks. */
  public boolean isOnlyRoot(Name name) {
    Named named = names.get(name);
    return named != null && named.onlyRoots && named.lengths.nodes() == documents.nodes();
  }

  /** For a name that some element has. Of one that is rare or mostly short, little is known. */
  public Shortest shortest(Name name) throws IOException {
    Named named = Objects.requireNonNull(names.get(name));
    if (named.onlyRoots) {
      Roots roots = roots();
      return doc -> {
        roots.moveTo(doc);
        return roots.number() == named.number ? roots.length() : 0;
      };
    }
    Column column = column(name);
    return column == null ? doc -> 1 : column;
  }

  /** Returns null unless the leaf keeps a column for the name. */
  public @Nullable Column column(Name name) throws IOException {
    Named named = names.get(name);
    return named == null || named.column < 0 ? null : new Column(named.column);
  }

  /** The shortest elements of a common name. */
  public final class Column implements Shortest {
    private final RandomAccessInput bytes;
    private final long maxDoc;

    private Column(int number) throws IOException {
      long length = (keys - shortestStart) / columns;
      bytes = file.clone().randomAccessSlice(shortestStart + number * length, length);
      maxDoc = length - Long.BYTES;
    }

    @Override
    public int length(int doc) throws IOException {
      return SmallFloat.byte4ToInt(bytes.readByte(doc));
    }

    /** The first document from a target on that has words in such an element. */
    public int nextDoc(int target) throws IOException {
      for (long doc = target; doc < maxDoc; doc += Long.BYTES) {
        long eight = bytes.readLong(doc);
        if (eight != 0) {
          return (int) doc + Long.numberOfTrailingZeros(eight) / Byte.SIZE;
        }
      }
      return DocIdSetIterator.NO_MORE_DOCS;
    }
  }

  /** Returns a new reader of the documents' roots. */
  public Roots roots() throws IOException {
    RandomAccessInput packed = file.clone().randomAccessSlice(rootsStart, end - rootsStart);
    return new Roots(DirectReader.getInstance(packed, rootBits));
  }

  /** Each document's length and the name of its root, without its tree. For one thread. */
  public final class Roots {
    private final LongValues values;
    private long value;

    private Roots(LongValues values) {
      this.values = values;
    }

    /** The document must have XML. */
    public void moveTo(int doc) {
      value = values.get(doc);
    }

    public int length() {
      return (int) (value >>> rootNameBits);
    }

    /** The same object for the same name. */
    public Name name() {
      return numbered.get(number());
    }

    private int number() {
      return (int) (value & (1L << rootNameBits) - 1) - 1;
    }
  }

  /** The key of a word whose entry starts at a pointer. */
  public static long key(BytesRef word, long pointer) {
    if (pointer >>> POINTER_BITS != 0) {
      throw new IllegalStateException("the impacts of one leaf take over a terabyte");
    }
    return (long) StringHelper.murmurhash3_x86_32(word, 0) << POINTER_BITS | pointer;
  }

  /** The elements of a shortened name, or with null the documents, and their words. */
  public Tally lengths(@Nullable Name name) {
    if (name == null) {
      return documents;
    }
    Named named = names.get(name);
    return named == null ? Tally.ZERO : named.lengths;
  }

  /** Returns null unless the word is frequent. */
  public @Nullable Word find(BytesRef word) throws IOException {
    IndexInput in = file.clone();
    long least = key(word, 0);
    int low = 0;
    for (int high = keyCount; low < high; ) {
      int middle = (low + high) >>> 1;
      if (keyAt(in, middle) < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    for (byte[] term = new byte[word.length]; low < keyCount; low++) {
      long pointer = keyAt(in, low) ^ least;
      if (pointer >>> POINTER_BITS != 0) {
        break;
      }
      in.seek(pointer);
      if (in.readVInt() == term.length) {
        in.readBytes(term, 0, term.length);
        if (word.bytesEquals(new BytesRef(term))) {
          return new Word(in);
        }
      }
    }
    return null;
  }

  private long keyAt(IndexInput in, int index) throws IOException {
    in.seek(keys + (long) index * Long.BYTES);
    return in.readLong();
  }

  /** One frequent word. For one thread. */
  public final class Word {
    private final IndexInput in;
    private final long start;

    private Word(IndexInput in) {
      this.in = in;
      this.start = in.getFilePointer();
    }

    /** The elements of a name that hold the word, and its occurrences in them. */
    public Tally holders(Name name) throws IOException {
      Listed list = list(name);
      return list == null ? Tally.ZERO : list.holders;
    }

    /** Null if no element of the name holds the word. Not for the only root. */
    public @Nullable ImpactBlocks blocks(Name name) throws IOException {
      Listed list = list(name);
      assert list == null || list.start < list.end : name + " has no blocks";
      return list == null ? null : new ImpactBlocks(file, list.start, list.end);
    }

    private @Nullable Listed list(Name name) throws IOException {
      Named named = names.get(name);
      in.seek(start);
      for (int left = in.readVInt(); named != null && left > 0; left--) {
        int number = in.readVInt();
        long elements = in.readVLong();
        long repeats = in.readVLong();
        long length = in.readVLong();
        long at = in.getFilePointer();
        if (number == named.number) {
          return new Listed(new Tally(elements, elements + repeats), at, at + length);
        }
        in.seek(at + length);
      }
      return null;
    }
  }
}

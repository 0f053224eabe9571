package dev.xmlpath.internal.storage;

import dev.xmlpath.internal.token.Name;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.packed.DirectReader;
import org.jspecify.annotations.Nullable;

/**
 * What ranking needs to know of a leaf's elements before it opens any: the number and length of
 * those of each name, and for each frequent word which of them hold it, and how well. Deleted
 * documents count. Thread-safe.
 *
 * <pre>
 * Field  = Word*  Key*  Names  Roots  keysPointer:Long  keyCount:Int
 * Word   = term:Bytes  listCount:VInt  List*       for each word of 32 or more documents
 * List   = name:VInt  elements:VLong  (occurrences - elements):VLong  byteLength:VLong
 *          (Front  Block*){unless only roots have the name}
 * Block  = lastDocDelta:VInt  byteLength:VInt  Stars  Front       for each 128 documents
 * Front  = count:VInt  (freqDelta:VInt  lengthDelta:VInt)*
 * Stars  = count:VInt  (freqDelta:VInt  lengthDelta:VInt  (lastDoc - doc):VInt)*
 * Key    = (24 bits of the term's hash &lt;&lt; 40 | wordPointer):Long      ascending, signed
 * Names  = documents:VLong  words:VLong  count:VInt
 *          (uri:String  local:String  elements:VLong  words:VLong)*
 * Roots  = nameBits:Byte  bits:Byte  for each document, as DirectWriter packs them:
 *          length &lt;&lt; nameBits | (the root's name + 1, or 0 without XML)
 * </pre>
 *
 * Roots need no blocks, since Lucene's own impacts describe whole documents.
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

  private record Named(int number, Tally lengths) {}

  private record Listed(Tally holders, long start, long end) {}

  private final IndexInput file;
  private final long keys;
  private final int keyCount;
  private final Tally documents;
  private final Map<Name, Named> names = new HashMap<>();
  private final List<Name> numbered = new ArrayList<>();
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
      names.put(name, new Named(number, new Tally(in.readVLong(), in.readVLong())));
      numbered.add(name);
    }
    rootNameBits = in.readByte();
    rootBits = in.readByte();
    rootsStart = in.getFilePointer();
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
      return numbered.get((int) (value & (1L << rootNameBits) - 1) - 1);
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

    /** Null if no element of the name holds the word. Some element of it must be no root. */
    public @Nullable ImpactBlocks blocks(Name name) throws IOException {
      Listed list = list(name);
      assert list == null || list.start < list.end : "only roots are called " + name;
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

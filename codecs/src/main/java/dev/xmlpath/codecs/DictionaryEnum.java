package dev.xmlpath.codecs;

import dev.xmlpath.internal.storage.TermSizes;
import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** The chunk and pair terms of a field: a binary search over blocks in place, then a short scan. */
final class DictionaryEnum extends BaseTermsEnum implements TermSizes {

  private static final int BLOCK_TERMS = DictionaryWriter.BLOCK_TERMS;

  private final XmlFieldTerms field;
  private final FieldMeta.Dictionary meta;
  private final BytesRefBuilder term = new BytesRefBuilder();
  private final BytesRef list = new BytesRef();
  private final ListHeader header = new ListHeader();
  private final ByteArrayDataInput in = new ByteArrayDataInput();
  private @Nullable FileView file;
  private byte[] block = BytesRef.EMPTY_BYTES;
  private long ord = -1;

  /** Whether {@link #in} stands after the current term, as it does unless a state was given. */
  private boolean inStep = true;

  /** A term's list, which is all that its postings need. */
  private static final class State extends TermState {
    private long ord;
    private BytesRef list;

    State(long ord, BytesRef list) {
      this.ord = ord;
      this.list = list;
    }

    @Override
    public void copyFrom(TermState other) {
      ord = ((State) other).ord;
      list = ((State) other).list;
    }
  }

  DictionaryEnum(XmlFieldTerms field, FieldMeta.Dictionary meta) {
    this.field = field;
    this.meta = meta;
  }

  private FileView file() throws IOException {
    if (file == null) {
      file = new FileView(field.dictionaryFile());
    }
    return file;
  }

  private long blockStart(long number) throws IOException {
    return file().readLong(meta.index() + number * Long.BYTES);
  }

  /** Moves to before the first term. */
  void rewind() {
    ord = -1;
    inStep = true;
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    if (ord + 1 >= meta.terms()) {
      ord = meta.terms();
      return null;
    }
    if (inStep) {
      step();
    } else {
      seekExact(ord + 1);
    }
    return term.get();
  }

  private void step() throws IOException {
    int shared = 0;
    int rest;
    if (++ord % BLOCK_TERMS == 0) {
      long start = blockStart(ord / BLOCK_TERMS);
      int length = (int) (blockStart(ord / BLOCK_TERMS + 1) - start);
      block = ArrayUtil.growNoCopy(block, length);
      file().readBytes(start, block, 0, length);
      in.reset(block, 0, length);
      rest = Short.toUnsignedInt(in.readShort());
    } else {
      shared = in.readVInt();
      rest = in.readVInt();
    }
    term.grow(shared + rest);
    in.readBytes(term.bytes(), shared, rest);
    term.setLength(shared + rest);
    list.bytes = block;
    list.length = in.readVInt();
    list.offset = in.getPosition();
    in.skipBytes(list.length);
    inStep = true;
  }

  @Override
  public SeekStatus seekCeil(BytesRef sought) throws IOException {
    // The scan overwrites the current term, and a caller may pass just that.
    BytesRef target = sought.bytes == term.bytes() ? BytesRef.deepCopyOf(sought) : sought;
    long low = 0;
    long high = (meta.terms() - 1) / BLOCK_TERMS;
    while (low < high) {
      long middle = (low + high + 1) >>> 1;
      if (compareFirstTerm(middle, target) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    ord = low * BLOCK_TERMS - 1;
    inStep = true;
    for (BytesRef found = next(); found != null; found = next()) {
      int order = found.compareTo(target);
      if (order >= 0) {
        return order == 0 ? SeekStatus.FOUND : SeekStatus.NOT_FOUND;
      }
    }
    return SeekStatus.END;
  }

  /** Compares eight bytes at a time. The index after the blocks keeps such reads in the file. */
  private int compareFirstTerm(long number, BytesRef target) throws IOException {
    FileView view = file();
    long start = blockStart(number);
    int length = view.readInt(start) & 0xFFFF;
    int common = Math.min(length, target.length);
    for (int at = 0; at < common; at += Long.BYTES) {
      long stored = Long.reverseBytes(view.readLong(start + Short.BYTES + at));
      long wanted = 0;
      if (common - at >= Long.BYTES) {
        wanted = Long.reverseBytes((long) BitUtil.VH_LE_LONG.get(target.bytes, target.offset + at));
      } else {
        stored >>>= (Long.BYTES - (common - at)) * Byte.SIZE;
        for (int i = at; i < common; i++) {
          wanted = wanted << Byte.SIZE | (target.bytes[target.offset + i] & 0xFF);
        }
      }
      if (stored != wanted) {
        return Long.compareUnsigned(stored, wanted);
      }
    }
    return length - target.length;
  }

  @Override
  public void seekExact(long target) throws IOException {
    ord = target - target % BLOCK_TERMS - 1;
    while (ord < target) {
      step();
    }
  }

  @Override
  public void seekExact(BytesRef target, TermState state) {
    State known = (State) state;
    term.copyBytes(target);
    ord = known.ord;
    list.bytes = known.list.bytes;
    list.offset = known.list.offset;
    list.length = known.list.length;
    inStep = false;
  }

  @Override
  public TermState termState() {
    return new State(ord, BytesRef.deepCopyOf(list));
  }

  @Override
  public BytesRef term() {
    return term.get();
  }

  @Override
  public long ord() {
    return ord;
  }

  private ListHeader header() {
    header.read(list);
    return header;
  }

  @Override
  public int docFreq() {
    return header().docFreq();
  }

  @Override
  public long totalTermFreq() {
    return header().pairs();
  }

  @Override
  public long postingsBytes() throws IOException {
    if (!header().hasPairBlocks()) {
      return list.length;
    }
    long firstHead = new FileView(field.pairsFile()).readLong(header.pairSkips());
    return list.length + header.end() - Blocks.pointer(firstHead, 0, 0);
  }

  @Override
  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    PairPostings postings =
        reuse instanceof PairPostings old && old.belongsTo(field) ? old : new PairPostings(field);
    return postings.reset(term.get(), header(), flags);
  }

  @Override
  public ImpactsEnum impacts(int flags) throws IOException {
    return new SlowImpactsEnum(postings(null, flags));
  }
}

package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** The pairs of one term, numbered through all its documents. Reusable for the field's others. */
final class PairStream {

  private static final int SIZES = 1;
  private static final int UPPERS = 2;
  private static final int COLUMNS = 3;

  final PairColumn nodes = new Nodes();
  final PairColumn sizes = new Sizes();
  final PairColumn uppers = new Uppers();

  private final IndexInput file;
  private @Nullable Blocks blocks;
  private boolean packed;
  private int capacity;

  PairStream(IndexInput file) {
    this.file = file;
  }

  /** Moves to a list whose inline documents have been read. */
  void reset(ListHeader list) throws IOException {
    packed = list.hasPairBlocks();
    capacity = (int) Math.min(list.pairs(), Blocks.SIZE);
    if (packed) {
      blocks().reset(list.pairSkips(), list.pairs());
      nodes.forget();
      sizes.forget();
      uppers.forget();
      return;
    }
    DataInput in = list.inline();
    int[] nodeValues = nodes.claim(0);
    int[] sizeValues = sizes.claim(0);
    int[] upperValues = uppers.claim(0);
    int node = 0;
    for (int i = 0; i < capacity; i++) {
      node += in.readZInt();
      nodeValues[i] = node;
      sizeValues[i] = in.readVInt();
      upperValues[i] = node - in.readZInt();
    }
  }

  private Blocks blocks() throws IOException {
    if (blocks == null) {
      blocks = new Blocks(new FileView(file));
    }
    return blocks;
  }

  /** Returns the first pair of a sorted range whose node is at least {@code node}, or its end. */
  long seek(long from, long to, int node) throws IOException {
    if (from >= to) {
      return to;
    }
    int block = (int) (from >>> Blocks.SHIFT);
    int last = (int) ((to - 1) >>> Blocks.SHIFT);
    if (block < last && !(nodes.holds(block) && nodes.load(block)[Blocks.SIZE - 1] >= node)) {
      block = blocks().lastBelow(block, last, node);
    }
    long start = (long) block << Blocks.SHIFT;
    int[] values = nodes.load(block);
    int low = (int) Math.max(0, from - start);
    int left = (int) Math.min(Blocks.SIZE, to - start) - low;
    if (values[low] >= node) {
      return start + low;
    }
    // values[low] stays below the node; a conditional move is cheaper here than a branch.
    while (left > 1) {
      int half = left >>> 1;
      low += values[low + half] < node ? half : 0;
      left -= half;
    }
    return start + low + 1;
  }

  /** Whether any block that holds some of a range of pairs has exceptions. */
  boolean mayHaveExceptions(long from, long to) throws IOException {
    for (long block = from >>> Blocks.SHIFT;
        packed && block <= (to - 1) >>> Blocks.SHIFT;
        block++) {
      if ((blocks().head((int) block) & Blocks.EXCEPTIONS) != 0) {
        return true;
      }
    }
    return false;
  }

  /** Reads the encoded exceptions of a block into {@code target}; mostly there are none. */
  void readExceptions(int block, BytesRefBuilder target) throws IOException {
    target.clear();
    long head = packed ? blocks().head(block) : 0;
    if ((head & Blocks.EXCEPTIONS) != 0) {
      IndexInput in = blocks().file().at(Blocks.pointer(head, blocks().length(block), COLUMNS));
      int length = in.readVInt();
      target.grow(length);
      in.readBytes(target.bytes(), 0, length);
      target.setLength(length);
    }
  }

  private abstract class Column extends PairColumn {
    @Override
    final int capacity() {
      return capacity;
    }
  }

  private final class Nodes extends Column {
    @Override
    void decode(int block, int[] target, int offset) throws IOException {
      blocks().decodeFirst(block, target, offset);
    }

    @Override
    void pick(int block, int from, int count, int[] target, int offset) throws IOException {
      blocks().pickFirst(block, from, count, target, offset);
    }
  }

  private final class Sizes extends Column {
    @Override
    void decode(int block, int[] target, int offset) throws IOException {
      Blocks in = blocks();
      in.decode(block, in.head(block), SIZES, (int) in.tail(block), target, offset);
    }

    @Override
    void pick(int block, int from, int count, int[] target, int offset) throws IOException {
      Blocks in = blocks();
      in.pick(block, in.head(block), SIZES, (int) in.tail(block), from, count, target, offset);
    }
  }

  private final class Uppers extends Column {
    private final int[] picked = new int[MOST_PICKED];

    @Override
    void decode(int block, int[] target, int offset) throws IOException {
      Blocks in = blocks();
      long head = in.head(block);
      in.decode(block, head, UPPERS, (int) (in.tail(block) >>> 32), target, offset);
      if ((head & Blocks.RELATIVE) != 0) {
        int[] below = nodes.load(block);
        for (int i = 0, length = in.length(block); i < length; i++) {
          target[offset + i] = below[i] - target[offset + i];
        }
      }
    }

    @Override
    void pick(int block, int from, int count, int[] target, int offset) throws IOException {
      Blocks in = blocks();
      long head = in.head(block);
      in.pick(block, head, UPPERS, (int) (in.tail(block) >>> 32), from, count, target, offset);
      if ((head & Blocks.RELATIVE) != 0) {
        in.pickFirst(block, from, count, picked, 0);
        for (int i = 0; i < count; i++) {
          target[offset + i] = picked[i] - target[offset + i];
        }
      }
    }
  }
}

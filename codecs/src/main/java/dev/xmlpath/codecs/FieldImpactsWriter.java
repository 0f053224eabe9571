package dev.xmlpath.codecs;

import dev.xmlpath.internal.heap.HeapUse;
import dev.xmlpath.internal.storage.WordImpacts;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes one field's {@link WordImpacts}. It is shown the words' postings on their way to the
 * delegate, so that they are read only once.
 */
final class FieldImpactsWriter implements Closeable {
  private final IndexOutput out;
  private final ElementRanges elements;
  private final int maxDoc;
  private final @Nullable ImpactListWriter[] lists;
  private final List<ImpactListWriter> used = new ArrayList<>();
  private final BytesRefBuilder word = new BytesRefBuilder();
  private long[] keys = new long[0];
  private int keyCount;

  // The word's documents that wait for a full batch, which also proves it frequent.
  private final int[] waitingDocs = new int[WordImpacts.LEAST_DOCS];
  private final int[] waitingEnds = new int[WordImpacts.LEAST_DOCS];
  private final long[] firstRows = new long[WordImpacts.LEAST_DOCS];
  private final long[] beyondRows = new long[WordImpacts.LEAST_DOCS];
  private int[] positions = new int[256];
  private int positionCount;
  private int waiting;
  private boolean frequent;

  private FieldImpactsWriter(IndexOutput out, ElementRanges elements, int maxDoc) {
    this.out = out;
    this.elements = elements;
    this.maxDoc = maxDoc;
    lists = new ImpactListWriter[elements.names.size()];
  }

  /**
   * Returns null if the tree of some marked document cannot be read: the format takes any tokens.
   */
  static @Nullable FieldImpactsWriter open(
      SegmentWriteState state, TreeStore trees, FixedBitSet marked, IndexOutput out)
      throws IOException {
    int maxDoc = state.segmentInfo.maxDoc();
    ElementRanges elements =
        new ElementRanges(
            state.directory,
            state.segmentInfo.name,
            state.context,
            maxDoc >= WordImpacts.LEAST_DOCS);
    try {
      TreeReader tree = new TreeReader();
      WordMap map = new WordMap();
      for (int doc = 0; doc < maxDoc; doc++) {
        try {
          if (marked.get(doc) && trees.moveTo(doc)) {
            tree.reset(trees);
            map.reset(trees, tree);
            elements.add(tree, map);
          } else {
            elements.skip();
          }
        } catch (RuntimeException e) {
          TreeLabels.rethrowUnlessContent(e);
          elements.close();
          return null;
        }
      }
      elements.finish(HeapUse.FLUSH.bytes());
      return new FieldImpactsWriter(out, elements, maxDoc);
    } catch (Throwable failure) {
      IOUtils.closeWhileHandlingException(elements);
      throw failure;
    }
  }

  /** Returns whether a term's documents are wanted. Each then follows, with all its positions. */
  boolean startTerm(BytesRef term) throws IOException {
    endTerm();
    word.copyBytes(term);
    return maxDoc >= WordImpacts.LEAST_DOCS && !XmlTerms.isReserved(term);
  }

  void startDoc(int doc) throws IOException {
    if (waiting == WordImpacts.LEAST_DOCS) {
      rollUpWaiting();
    }
    waitingDocs[waiting++] = doc;
  }

  void addPosition(int position) {
    if (positionCount == positions.length) {
      positions = ArrayUtil.grow(positions);
    }
    positions[positionCount++] = position;
    waitingEnds[waiting - 1] = positionCount;
  }

  /** The documents lie far apart. Their first rows are found first, so that the waits overlap. */
  private void rollUpWaiting() throws IOException {
    for (int i = 0; i < waiting; i++) {
      firstRows[i] = elements.start(waitingDocs[i]);
      beyondRows[i] = elements.start(waitingDocs[i] + 1);
    }
    for (int i = 0; i < waiting; i++) {
      elements.prefetch(firstRows[i], beyondRows[i]);
    }
    for (int i = 0; i < waiting; i++) {
      int first = positions[i == 0 ? 0 : waitingEnds[i - 1]];
      firstRows[i] = elements.lastStarting(first, firstRows[i], beyondRows[i]);
    }
    for (int i = 0; i < waiting; i++) {
      if (firstRows[i] < beyondRows[i]) {
        rollUp(i, i == 0 ? 0 : waitingEnds[i - 1], waitingEnds[i]);
      }
    }
    frequent = true;
    waiting = 0;
    positionCount = 0;
  }

  /** Climbs from each occurrence until it meets an element that an earlier one has counted. */
  private void rollUp(int index, int from, int to) throws IOException {
    int doc = waitingDocs[index];
    long beyond = beyondRows[index];
    long low = firstRows[index];
    int previous = -1;
    for (int i = from; i < to; previous = positions[i++]) {
      int position = positions[i];
      low = i == from ? low : elements.lastStarting(position, low, beyond);
      for (long row = low; ; ) {
        long range = elements.range(row);
        int first = (int) (range >>> Integer.SIZE);
        int end = (int) range;
        if (first <= previous && previous < end) {
          break;
        }
        long link = elements.link(row);
        if (first <= position && position < end) {
          list((int) (link >>> Integer.SIZE)).add(doc, countBefore(end, i, to), end - first);
        }
        if ((int) link == 0) {
          break;
        }
        row -= (int) link;
      }
    }
  }

  /** A word that an analyzer repeats at one position counts once, as it does in a search. */
  private int countBefore(int end, int from, int to) {
    int count = 1;
    for (int i = from + 1; i < to && positions[i] < end; i++) {
      count += positions[i] != positions[i - 1] ? 1 : 0;
    }
    return count;
  }

  private ImpactListWriter list(int name) {
    ImpactListWriter list = lists[name];
    if (list == null) {
      list = new ImpactListWriter(name, !elements.isOnlyRoot(elements.names.get(name)));
      lists[name] = list;
    }
    if (list.isEmpty()) {
      used.add(list);
    }
    return list;
  }

  private void endTerm() throws IOException {
    if (frequent || waiting == WordImpacts.LEAST_DOCS) {
      rollUpWaiting();
      keys = ArrayUtil.grow(keys, keyCount + 1);
      keys[keyCount++] = WordImpacts.key(word.get(), out.getFilePointer());
      out.writeVInt(word.length());
      out.writeBytes(word.bytes(), word.length());
      out.writeVInt(used.size());
      for (ImpactListWriter list : used) {
        list.drainTo(out);
      }
      used.clear();
    }
    frequent = false;
    waiting = 0;
    positionCount = 0;
  }

  /** Ends the field, and returns the place that its reader needs. */
  long finish() throws IOException {
    endTerm();
    long shortestStart = out.getFilePointer();
    ShortestWriter shortest = new ShortestWriter(elements, maxDoc);
    shortest.write(out);
    long start = out.getFilePointer();
    Arrays.sort(keys, 0, keyCount);
    for (int i = 0; i < keyCount; i++) {
      out.writeLong(keys[i]);
    }
    out.writeVLong(elements.documents);
    out.writeVLong(elements.words);
    out.writeVInt(elements.names.size());
    for (ElementRanges.Named named : elements.names) {
      out.writeString(named.name.uri());
      out.writeString(named.name.local());
      out.writeVLong(named.elements);
      out.writeVLong(named.words);
      out.writeVInt((shortest.column(named) + 1) << 1 | (named.onlyRoots ? 1 : 0));
    }
    out.writeVLong(shortestStart);
    elements.writeRoots(out);
    out.writeLong(start);
    out.writeInt(keyCount);
    return out.getFilePointer();
  }

  @Override
  public void close() throws IOException {
    elements.close();
  }
}

package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.Destination;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.RecordCoder;
import dev.xmlpath.internal.tree.SharedTablesBuilder;
import dev.xmlpath.internal.tree.TreeInput;
import dev.xmlpath.internal.tree.TreeReader;
import dev.xmlpath.label.LabelKind;
import java.io.Closeable;
import java.io.IOException;
import java.util.zip.CRC32C;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Joins each document's chunks into one run of bytes, and takes out of records what the leaf can
 * hold once. A first pass samples their text for the symbols.
 */
final class TreeStoreWriter implements Closeable {

  /** No record with its word map has more bytes. */
  private static final int MAX_RECORD_BYTES = 1 << 17;

  private static final int SAMPLED_DOCS = 2000;

  private final int maxDoc;
  private final Terms terms;
  private final LaterChunks later;
  private final TreeSpool spool;
  private final FixedBitSet abridged;
  private final FixedBitSet marked;
  private final FixedBitSet unchanged;
  private final CRC32C checksum = new CRC32C();
  private final BytesRefBuilder joined = new BytesRefBuilder();
  private final ArrayTreeInput joinedInput = ArrayTreeInput.stored(BytesRef.EMPTY_BYTES);
  private final TreeReader tree = new TreeReader();
  private final RecordCoder coder = new RecordCoder();
  private final SharedTablesBuilder tables = new SharedTablesBuilder();

  TreeStoreWriter(SegmentWriteState state, String field, Terms terms) throws IOException {
    this.maxDoc = state.segmentInfo.maxDoc();
    this.abridged = AbridgedPairs.docs(terms, maxDoc);
    this.marked = new FixedBitSet(maxDoc);
    this.spool = new TreeSpool(state, field);
    this.terms = terms;
    this.later = new LaterChunks(state);
    this.unchanged = new FixedBitSet(maxDoc);
  }

  /**
   * The documents that come from a leaf of this format with the tree that they had there. What was
   * derived there can be derived here, and so needs no checking.
   */
  FixedBitSet unchanged() {
    return unchanged;
  }

  /** The documents with a marker. Any other has no XML, and perhaps a part of a tree. */
  FixedBitSet marked() {
    return marked;
  }

  FixedBitSet abridged() {
    return abridged;
  }

  FieldMeta.Trees write(IndexOutput out) throws IOException {
    later.gather(terms);
    byte[] labels = labelCodes();
    long start = out.getFilePointer();
    TreeEntries entries = new TreeEntries(start);
    TermsEnum first = terms.iterator();
    if (first.seekExact(XmlTerms.chunk(0))) {
      train(first.postings(null, PostingsEnum.PAYLOADS));
      PostingsEnum docs = first.postings(null, PostingsEnum.PAYLOADS);
      for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
        int flags = writeTree(docs, labels[doc], out);
        entries.add(doc, out.getFilePointer(), flags);
      }
    }
    long entriesStart = out.getFilePointer();
    int width = entries.write(maxDoc, out);
    return new FieldMeta.Trees(start, entriesStart, 0, out.getFilePointer(), width, tables.build());
  }

  private void train(PostingsEnum docs) throws IOException {
    int next = 0;
    for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
      if (doc >= next) {
        next = doc + Math.min(maxDoc - doc, maxDoc / SAMPLED_DOCS);
        docs.nextPosition();
        TreeStore old = sourceTree(docs);
        try {
          if (isShared(old) ? openRecord(old) : join(docs) && openRecord(joinedInput)) {
            tables.sample(tree);
          }
        } catch (RuntimeException e) {
          TreeLabels.rethrowUnlessContent(e);
        }
      }
    }
    tables.train();
    later.rewind();
    spool.rewind();
  }

  /** Writes the current document's tree and returns the flags of its entry. */
  private int writeTree(PostingsEnum docs, int labels, IndexOutput out) throws IOException {
    int position = docs.nextPosition();
    TreeStore old = sourceTree(docs);
    int flags;
    boolean same;
    if (isShared(old) && writeShared(old, position, out)) {
      flags = labels | TreeStore.SHARED;
      same = true;
    } else if (join(docs) && writeShared(joinedInput, position, out)) {
      flags = labels | TreeStore.SHARED;
      same = old != null && !isShared(old) && old.length() == joined.length();
    } else {
      long length = writeWhole(docs.docID(), position, out);
      flags = labels;
      if (checksum.getValue() != TreeInput.INTACT) {
        spool.refuseDamage(docs.docID());
        flags = 0; // Bytes that a token filter has changed are kept, but never decoded.
      }
      same = old != null && !isShared(old) && old.length() == length;
    }
    if (same
        && old != null
        && old.position() == position
        && old.labels() == TreeStore.LABEL_CODES.get(flags & ~TreeStore.SHARED)) {
      unchanged.set(docs.docID());
    }
    return flags;
  }

  /** The document's tree in the leaf that it is merged from, if that has this format. */
  private static @Nullable TreeStore sourceTree(PostingsEnum docs) throws IOException {
    return MergedPostings.source(docs) instanceof PairPostings source
        ? source.tree(source.docID())
        : null;
  }

  private static boolean isShared(@Nullable TreeStore old) {
    return old != null && old.tables() != null;
  }

  /** Joins as many chunks as a record can have, and tells whether they end in their checksum. */
  private boolean join(PostingsEnum docs) throws IOException {
    joined.copyBytes(FieldWrite.payload(docs));
    if (joined.get().bytesEquals(Destination.TAKEN)
        && abridged.get(docs.docID())
        && marked.get(docs.docID())) {
      joined.clear();
      spool.moveTo(docs.docID());
    }
    boolean more = true;
    while (more && joined.length() <= MAX_RECORD_BYTES) {
      more = appendNext(docs.docID());
    }
    joinedInput.reset(joined.bytes(), joined.length());
    checksum.reset();
    checksum.update(joined.bytes(), 0, joined.length());
    return !more && checksum.getValue() == TreeInput.INTACT;
  }

  private boolean appendNext(int doc) throws IOException {
    return spool.appendNext(doc, joined) || later.appendNext(doc, joined);
  }

  private boolean openRecord(@Nullable TreeInput input) {
    if (input != null) {
      tree.reset(input);
    }
    return input != null && tree.isRecord();
  }

  /** Returns false, having written nothing, unless the input is a record that can be read. */
  private boolean writeShared(@Nullable TreeInput input, int position, IndexOutput out)
      throws IOException {
    BytesRef shared;
    try {
      if (position > RecordCoder.MAX_POSITION || !openRecord(input)) {
        return false;
      }
      shared = coder.share(tree, position, tables);
    } catch (RuntimeException e) {
      TreeLabels.rethrowUnlessContent(e);
      return false;
    }
    out.writeBytes(shared.bytes, shared.offset, shared.length);
    return true;
  }

  /** Writes the joined chunks and all later ones as they are, and returns their length. */
  private long writeWhole(int doc, int position, IndexOutput out) throws IOException {
    out.writeInt(position);
    out.writeBytes(joined.bytes(), joined.length());
    long length = joined.length();
    for (joined.clear(); appendNext(doc); joined.clear()) {
      if (length + joined.length() <= Integer.MAX_VALUE) {
        checksum.update(joined.bytes(), 0, joined.length());
        out.writeBytes(joined.bytes(), joined.length());
        length += joined.length();
      }
    }
    return length;
  }

  /** The label code of each document. It is 0 without a marker, as after a failed analysis. */
  private byte[] labelCodes() throws IOException {
    byte[] codes = new byte[maxDoc];
    TermsEnum markers = terms.iterator();
    for (BytesRef term = seek(markers, XmlTerms.markerPrefix());
        term != null && XmlTerms.isMarker(term);
        term = markers.next()) {
      byte code = (byte) TreeStore.LABEL_CODES.indexOf(labelsOf(term));
      PostingsEnum docs = markers.postings(null, PostingsEnum.NONE);
      for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
        codes[doc] = code;
        marked.set(doc);
      }
    }
    return codes;
  }

  private static LabelKind labelsOf(BytesRef marker) {
    try {
      return Marker.parse(marker).labels();
    } catch (RuntimeException unreadable) {
      // Whatever labels the document has are then stored verbatim.
      return LabelKind.NONE;
    }
  }

  /** Returns the first term from {@code start} on, if any. */
  static @Nullable BytesRef seek(TermsEnum terms, BytesRef start) throws IOException {
    return terms.seekCeil(start) == TermsEnum.SeekStatus.END ? null : terms.term();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(later, spool);
  }
}

package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.NodeTerms;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefHash;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRef;
import org.jspecify.annotations.Nullable;

/**
 * The pairs that abridged token streams left out, inverted here from the trees of a flush.
 *
 * <p>That is several times cheaper than their way through {@code IndexWriter}: most terms are found
 * by number and not hashed, and no label is written, read back and compared.
 */
final class AbridgedPairs {
  private static final int MAX_PAIR_BYTES = 4 * 5;

  // A term's state: the bytes in its list, and its last document and node.
  private static final int LENGTH = 0;
  private static final int DOC = 1;
  private static final int NODE = 2;
  private static final int STATE = 3;

  private final BytesRefHash terms = new BytesRefHash();
  private final byte[] pair = new byte[MAX_PAIR_BYTES];
  private final ByteArrayDataOutput out = new ByteArrayDataOutput();
  private final ByteArrayDataInput in = new ByteArrayDataInput();
  private final BytesRef term = new BytesRef();

  /** For each term and pair, vInts: the gaps in document and node, size, distance to the upper. */
  private byte[][] lists = new byte[0][];

  private int[] states = new int[0];
  private int[] sorted = new int[0];
  private int next;

  /** The next document of the taken term. */
  private int doc = PostingsEnum.NO_MORE_DOCS;

  /** The terms of the documents with one marker. */
  private static final class Maker {
    final NodeTerms terms;

    /** By {@link NodeTerms#termNumber}: one more than the term's id, or 0. */
    int[] ids = IntsRef.EMPTY_INTS;

    Maker(NodeTerms terms) {
      this.terms = terms;
    }
  }

  private AbridgedPairs() {}

  /** The documents that say that they are abridged. */
  static FixedBitSet docs(Terms field, int maxDoc) throws IOException {
    FixedBitSet docs = new FixedBitSet(maxDoc);
    TermsEnum terms = field.iterator();
    if (terms.seekExact(XmlTerms.abridged())) {
      PostingsEnum its = terms.postings(null, PostingsEnum.NONE);
      while (its.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        docs.set(its.docID());
      }
    }
    return docs;
  }

  /** The pairs of every abridged document that has a marker. */
  static AbridgedPairs of(FieldWrite field, TreeStore trees) throws IOException {
    AbridgedPairs pairs = new AbridgedPairs();
    if (field.abridged().scanIsEmpty()) {
      return pairs;
    }
    int maxDoc = field.abridged().length();
    TreeReader tree = new TreeReader();
    @Nullable Maker[] makers = new Maker[maxDoc];
    TermsEnum markers = field.terms().iterator();
    for (BytesRef marker = TreeStoreWriter.seek(markers, XmlTerms.markerPrefix());
        marker != null && XmlTerms.isMarker(marker);
        marker = markers.next()) {
      Maker maker = null;
      PostingsEnum docs = markers.postings(null, PostingsEnum.NONE);
      while (docs.nextDoc() != PostingsEnum.NO_MORE_DOCS) {
        if (field.abridged().get(docs.docID())) {
          maker =
              maker != null
                  ? maker
                  : new Maker(new NodeTerms(Marker.parse(marker).segments(), tree));
          makers[docs.docID()] = maker;
        }
      }
    }
    try {
      for (int doc = 0; doc < maxDoc; doc++) {
        Maker maker = makers[doc];
        if (maker != null && trees.moveTo(doc)) {
          tree.reset(trees);
          pairs.add(doc, maker);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    pairs.sorted = pairs.terms.sort();
    return pairs;
  }

  private void add(int doc, Maker maker) throws IOException {
    NodeTerms nodes = maker.terms;
    nodes.reset();
    while (nodes.nextNode()) {
      for (BytesRef made = nodes.nextTerm(); made != null; made = nodes.nextTerm()) {
        append(nodes.termNumber() < 0 ? id(made) : numberedId(made, maker), doc, nodes);
      }
    }
  }

  private int numberedId(BytesRef made, Maker maker) {
    int number = maker.terms.termNumber();
    if (number >= maker.ids.length || maker.ids[number] == 0) {
      maker.ids = ArrayUtil.grow(maker.ids, number + 1);
      maker.ids[number] = id(made) + 1;
    }
    return maker.ids[number] - 1;
  }

  private int id(BytesRef made) {
    int id = terms.add(made);
    if (id < 0) {
      return -id - 1;
    }
    lists = ArrayUtil.grow(lists, id + 1);
    lists[id] = BytesRef.EMPTY_BYTES;
    states = ArrayUtil.grow(states, STATE * (id + 1));
    return id;
  }

  private void append(int id, int doc, NodeTerms nodes) throws IOException {
    int state = STATE * id;
    int docGap = doc - states[state + DOC];
    int node = nodes.node();
    out.reset(pair);
    out.writeVInt(docGap);
    out.writeVInt(node - (docGap == 0 ? states[state + NODE] : 0));
    out.writeVInt(nodes.size());
    out.writeVInt(node - nodes.upper());
    int length = states[state + LENGTH];
    int needed = length + out.getPosition();
    if (needed > lists[id].length) {
      lists[id] = ArrayUtil.grow(lists[id], needed + length / 2);
    }
    System.arraycopy(pair, 0, lists[id], length, out.getPosition());
    states[state + LENGTH] = needed;
    states[state + DOC] = doc;
    states[state + NODE] = node;
  }

  /** Returns the least term that has not been written, or null. */
  @Nullable BytesRef peek() {
    return next == terms.size() ? null : terms.get(sorted[next], term);
  }

  /** Moves on from the term that {@link #peek} returns, for {@link #writeBefore} to write it. */
  void take() {
    int id = sorted[next++];
    in.reset(lists[id], 0, states[STATE * id + LENGTH]);
    doc = in.readVInt();
  }

  /** Writes the taken term's documents below a limit, if any are left. */
  void writeBefore(int limit, ListWriter list) throws IOException {
    while (doc < limit) {
      int node = 0;
      int freq = 0;
      int docGap;
      do {
        node += in.readVInt();
        list.addPair(node, in.readVInt(), node - in.readVInt());
        freq++;
        docGap = in.eof() ? PostingsEnum.NO_MORE_DOCS - doc : in.readVInt();
      } while (docGap == 0);
      list.addDoc(doc, freq);
      doc += docGap;
    }
  }
}

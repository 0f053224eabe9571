package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.PairPayload;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;

/** Writes the chunk and pair terms of one field: their dictionary, and their lists. */
final class DictionaryWriter {

  /** The terms in a block. */
  static final int BLOCK_TERMS = 16;

  /** Room for the longest list that stays in the dictionary, at five bytes a number. */
  private static final int MAX_LIST_BYTES = 3 * 10 + Blocks.MAX_INLINE * 5 * 5;

  private final FieldWrite field;
  private final IndexOutput out;
  private final IndexOutput pairsOut;
  private final ListWriter lists;
  private final ReadAhead tokens;
  private final PairPayload pair = new PairPayload();
  private final byte[] listBytes = new byte[MAX_LIST_BYTES];
  private final ByteArrayDataOutput list = new ByteArrayDataOutput();
  private final ByteBuffersDataOutput index = new ByteBuffersDataOutput();
  private final BytesRefBuilder previous = new BytesRefBuilder();
  private long terms;

  DictionaryWriter(FieldWrite field, IndexOutput dictionary, IndexOutput pairs) {
    this.field = field;
    this.out = dictionary;
    this.pairsOut = pairs;
    this.tokens = new ReadAhead(field.derived(), false);
    this.lists = new ListWriter(pairs);
  }

  FieldMeta.Dictionary write() throws IOException {
    long start = out.getFilePointer();
    long pairsStart = pairsOut.getFilePointer();
    long sumDocFreq = 0;
    long sumTotalTermFreq = 0;
    TermsEnum source = field.terms().iterator();
    PostingsEnum postings = null;
    for (BytesRef term = TreeStoreWriter.seek(source, XmlFieldTerms.firstStructural());
        term != null;
        term = source.next()) {
      postings = source.postings(postings, PostingsEnum.PAYLOADS);
      addPostings(postings, XmlTerms.chunkNumber(term));
      if (lists.docFreq() > 0) {
        addTerm(term);
        sumDocFreq += lists.docFreq();
        sumTotalTermFreq += lists.pairs();
      }
    }
    long indexStart = out.getFilePointer();
    index.copyTo(out);
    out.writeLong(indexStart);
    return new FieldMeta.Dictionary(
        start,
        indexStart,
        out.getFilePointer(),
        terms,
        sumDocFreq,
        sumTotalTermFreq,
        pairsOut.getFilePointer() - pairsStart);
  }

  private void addPostings(PostingsEnum docs, int chunk) throws IOException {
    lists.startTerm();
    for (int doc = docs.nextDoc(); doc != PostingsEnum.NO_MORE_DOCS; doc = docs.nextDoc()) {
      field.docs().set(doc);
      field.derived().moveTo(doc);
      int freq = docs.freq();
      if (field.trustedSource(docs, doc) instanceof PairPostings own) {
        copy(own, chunk);
      } else {
        tokens.startDocument(freq);
        for (int i = 0; i < freq; i++) {
          addToken(chunk, tokens.next(docs), tokens.payload());
        }
      }
      lists.addDoc(doc, freq);
    }
  }

  /** Takes a document's pairs from the columns of the segment that it is merged from. */
  private void copy(PairPostings source, int chunk) throws IOException {
    PairTokens stored = source.tokens();
    for (int left = source.freq(); left > 0; left--) {
      int position = source.nextPosition();
      if (stored.isDerived() && position == field.derived().position()) {
        lists.addPair(stored.node(), stored.size(), stored.upper());
      } else {
        addToken(chunk, position, FieldWrite.payload(source));
      }
    }
  }

  private void addToken(int chunk, int position, BytesRef payload) throws IOException {
    if (chunk >= 0) {
      addChunk(chunk, position, payload);
    } else {
      addPair(position, payload);
    }
  }

  private void addChunk(int chunk, int position, BytesRef payload) throws IOException {
    DerivedPayloads derived = field.derived();
    if (position != derived.position() || !payload.bytesEquals(derived.chunk(chunk))) {
      lists.addException(position, payload);
    }
    lists.addPair(0, 0, 0);
  }

  private void addPair(int position, BytesRef payload) throws IOException {
    DerivedPayloads derived = field.derived();
    if (!pair.read(payload)
        || position != derived.position()
        || !pair.label().bytesEquals(derived.nodeLabel(pair.node()))) {
      lists.addException(position, payload);
    }
    lists.addPair(pair.node(), pair.size(), pair.upper());
  }

  private void addTerm(BytesRef term) throws IOException {
    int shared = 0;
    if (terms++ % BLOCK_TERMS == 0) {
      index.writeLong(out.getFilePointer());
      out.writeShort((short) term.length);
    } else {
      shared = StringHelper.bytesDifference(previous.get(), term);
      out.writeVInt(shared);
      out.writeVInt(term.length - shared);
    }
    out.writeBytes(term.bytes, term.offset + shared, term.length - shared);
    previous.copyBytes(term);
    list.reset(listBytes);
    lists.finishTerm(list);
    out.writeVInt(list.getPosition());
    out.writeBytes(listBytes, 0, list.getPosition());
  }
}

package dev.xmlpath.codecs;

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
import org.jspecify.annotations.Nullable;

/** Writes the chunk and pair terms of one field: their dictionary, and their lists. */
final class DictionaryWriter {

  /** The terms in a block. */
  static final int BLOCK_TERMS = 16;

  /** Room for the longest list that stays in the dictionary, at five bytes a number. */
  private static final int MAX_LIST_BYTES = 3 * 10 + Blocks.MAX_INLINE * 5 * 5;

  private static final BytesRef ABRIDGED = XmlTerms.abridged();

  private final FieldWrite field;
  private final IndexOutput out;
  private final IndexOutput pairsOut;
  private final ListWriter lists;
  private final CheckedTokens tokens;
  private final byte[] listBytes = new byte[MAX_LIST_BYTES];
  private final ByteArrayDataOutput list = new ByteArrayDataOutput();
  private final ByteBuffersDataOutput index = new ByteBuffersDataOutput();
  private final BytesRefBuilder previous = new BytesRefBuilder();
  private long terms;
  private long sumDocFreq;
  private long sumTotalTermFreq;

  DictionaryWriter(FieldWrite field, IndexOutput dictionary, IndexOutput pairs) {
    this.field = field;
    this.out = dictionary;
    this.pairsOut = pairs;
    this.tokens = new CheckedTokens(field);
    this.lists = new ListWriter(pairs);
  }

  FieldMeta.Dictionary write(AbridgedPairs abridged) throws IOException {
    long start = out.getFilePointer();
    long pairsStart = pairsOut.getFilePointer();
    TermsEnum source = field.terms().iterator();
    PostingsEnum postings = null;
    for (BytesRef term = TreeStoreWriter.seek(source, XmlFieldTerms.firstStructural());
        term != null;
        term = source.next()) {
      addAbridged(abridged, term);
      if (term.equals(ABRIDGED)) {
        continue;
      }
      if (term.equals(abridged.peek())) {
        abridged.take();
      }
      postings = source.postings(postings, PostingsEnum.PAYLOADS);
      tokens.reset(term, postings);
      addPostings(abridged);
      if (lists.docFreq() > 0) {
        addTerm(term);
      }
    }
    addAbridged(abridged, null);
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

  /** Adds the terms before a limit that only abridged documents have. */
  private void addAbridged(AbridgedPairs abridged, @Nullable BytesRef limit) throws IOException {
    for (BytesRef term = abridged.peek();
        term != null && (limit == null || term.compareTo(limit) < 0);
        term = abridged.peek()) {
      lists.startTerm();
      abridged.take();
      abridged.writeBefore(PostingsEnum.NO_MORE_DOCS, lists);
      addTerm(term);
    }
  }

  private void addPostings(AbridgedPairs abridged) throws IOException {
    lists.startTerm();
    for (int read = 1; tokens.next(); read++) {
      abridged.writeBefore(tokens.doc(), lists);
      if (!tokens.isDerived()) {
        lists.addException(tokens.position(), tokens.payload());
      }
      lists.addPair(tokens.node(), tokens.size(), tokens.upper());
      if (read == tokens.freq()) {
        lists.addDoc(tokens.doc(), read);
        read = 0;
      }
    }
    abridged.writeBefore(PostingsEnum.NO_MORE_DOCS, lists);
  }

  private void addTerm(BytesRef term) throws IOException {
    sumDocFreq += lists.docFreq();
    sumTotalTermFreq += lists.pairs();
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

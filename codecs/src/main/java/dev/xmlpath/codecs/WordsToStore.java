package dev.xmlpath.codecs;

import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The part of an XML field that goes to the delegate, with the labels taken out of its payloads.
 */
final class WordsToStore extends FilterLeafReader.FilterTerms {

  private static final byte ESCAPE = 0;

  private final FieldWrite field;

  WordsToStore(FieldWrite field) {
    super(field.terms());
    this.field = field;
  }

  @Override
  public TermsEnum iterator() throws IOException {
    return new FilteredTermsEnum(in.iterator(), false) {
      @Override
      protected AcceptStatus accept(BytesRef term) {
        return XmlTerms.isStructural(term) ? AcceptStatus.END : AcceptStatus.YES;
      }

      @Override
      public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
        Stripped old = reuse instanceof Stripped same && same.field == field ? same : null;
        PostingsEnum docs = tenum.postings(old == null ? null : old.unwrap(), flags);
        Stripped stripped = old != null && old.unwrap() == docs ? old : new Stripped(field, docs);
        stripped.isWord = !XmlTerms.isReserved(actualTerm);
        return stripped;
      }
    };
  }

  private static final class Stripped extends FilterLeafReader.FilterPostingsEnum {
    private final FieldWrite field;
    private final BytesRefBuilder escaped = new BytesRefBuilder();
    private final ReadAhead tokens;
    private boolean isWord;
    private @Nullable WordPostings trusted;
    private int doc;
    private int position;

    Stripped(FieldWrite field, PostingsEnum in) {
      super(in);
      this.field = field;
      this.tokens = new ReadAhead(field.derived(), true);
    }

    @Override
    public int nextDoc() throws IOException {
      doc = in.nextDoc();
      if (doc != NO_MORE_DOCS) {
        field.docs().set(doc);
        trusted = field.trustedSource(in, doc) instanceof WordPostings own ? own : null;
        if (isWord && trusted == null) {
          field.derived().moveTo(doc);
          tokens.startDocument(in.freq());
        }
      }
      return doc;
    }

    @Override
    public int advance(int target) throws IOException {
      return slowAdvance(target);
    }

    @Override
    public int nextPosition() throws IOException {
      return position = isWord && trusted == null ? tokens.next(in) : in.nextPosition();
    }

    @Override
    public @Nullable BytesRef getPayload() throws IOException {
      if (!isWord) {
        return in.getPayload();
      }
      if (trusted != null && trusted.isDerived()) {
        return null;
      }
      BytesRef payload = trusted == null ? tokens.payload() : FieldWrite.payload(in);
      field.derived().moveTo(doc);
      if (payload.bytesEquals(field.derived().wordLabel(position))) {
        return null;
      }
      escaped.clear();
      escaped.append(ESCAPE);
      escaped.append(payload);
      return escaped.get();
    }
  }
}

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
  private final @Nullable FieldImpactsWriter impacts;

  /** Shows the words to {@code impacts} as they pass. */
  WordsToStore(FieldWrite field, @Nullable FieldImpactsWriter impacts) {
    super(field.terms());
    this.field = field;
    this.impacts = impacts;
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
        Stripped old = reuse instanceof Stripped same && same.field.equals(field) ? same : null;
        PostingsEnum docs =
            tenum.postings(old == null ? null : old.unwrap(), PostingsEnum.PAYLOADS);
        Stripped stripped = old != null && old.unwrap() == docs ? old : new Stripped(field, docs);
        return stripped.reset(
            actualTerm, impacts != null && impacts.startTerm(actualTerm) ? impacts : null);
      }
    };
  }

  private static final class Stripped extends FilterLeafReader.FilterPostingsEnum {
    private final FieldWrite field;
    private final CheckedTokens tokens;
    private final BytesRefBuilder escaped = new BytesRefBuilder();
    private @Nullable FieldImpactsWriter impacts;
    private int doc;
    private int freq;
    private int read;

    Stripped(FieldWrite field, PostingsEnum in) {
      super(in);
      this.field = field;
      this.tokens = new CheckedTokens(field);
    }

    Stripped reset(BytesRef term, @Nullable FieldImpactsWriter impacts) {
      this.impacts = impacts;
      tokens.reset(term, in);
      doc = -1;
      freq = 0;
      return this;
    }

    @Override
    public int docID() {
      return doc;
    }

    @Override
    public int nextDoc() throws IOException {
      while (read < freq) {
        nextPosition();
      }
      boolean more = tokens.next();
      read = 0;
      freq = more ? tokens.freq() : 0;
      doc = more ? tokens.doc() : NO_MORE_DOCS;
      if (more && impacts != null) {
        impacts.startDoc(doc);
      }
      return doc;
    }

    @Override
    public int advance(int target) throws IOException {
      return slowAdvance(target);
    }

    @Override
    public int freq() {
      return freq;
    }

    @Override
    public int nextPosition() throws IOException {
      // Finding the document has moved to its first token.
      if (read++ > 0) {
        tokens.next();
      }
      if (impacts != null) {
        impacts.addPosition(tokens.position());
      }
      return tokens.position();
    }

    @Override
    public @Nullable BytesRef getPayload() {
      if (tokens.isDerived()) {
        return null;
      }
      escaped.clear();
      if (tokens.isWord()) {
        escaped.append(ESCAPE);
      }
      escaped.append(tokens.payload());
      return escaped.length() == 0 ? null : escaped.get();
    }
  }
}

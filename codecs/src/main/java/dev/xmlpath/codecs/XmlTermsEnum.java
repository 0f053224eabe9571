package dev.xmlpath.codecs;

import dev.xmlpath.internal.storage.TermSizes;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import org.apache.lucene.index.BaseTermsEnum;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SlowImpactsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The delegate's terms followed by the dictionary's. Neither enum is created before it is needed,
 * so looking up a pair term never touches the delegate.
 */
final class XmlTermsEnum extends BaseTermsEnum implements TermSizes {

  private final XmlFieldTerms field;
  private final IOSupplier<TermsEnum> newWords;
  private final IOSupplier<TermsEnum> newStructure;
  private @Nullable TermsEnum words;
  private @Nullable TermsEnum structure;
  private boolean inStructure;

  XmlTermsEnum(
      XmlFieldTerms field, IOSupplier<TermsEnum> newWords, IOSupplier<TermsEnum> newStructure) {
    this.field = field;
    this.newWords = newWords;
    this.newStructure = newStructure;
  }

  private TermsEnum current() throws IOException {
    if (inStructure) {
      if (structure == null) {
        structure = newStructure.get();
      }
      return structure;
    }
    if (words == null) {
      words = newWords.get();
    }
    return words;
  }

  private TermsEnum enumFor(BytesRef term) throws IOException {
    inStructure = XmlTerms.isStructural(term);
    return current();
  }

  private @Nullable BytesRef firstOfStructure() throws IOException {
    inStructure = true;
    if (structure instanceof DictionaryEnum used) {
      used.rewind();
    }
    return current().next();
  }

  @Override
  public @Nullable BytesRef next() throws IOException {
    BytesRef term = current().next();
    return term != null || inStructure ? term : firstOfStructure();
  }

  @Override
  public SeekStatus seekCeil(BytesRef term) throws IOException {
    SeekStatus status = enumFor(term).seekCeil(term);
    if (status != SeekStatus.END || inStructure) {
      return status;
    }
    return firstOfStructure() == null ? SeekStatus.END : SeekStatus.NOT_FOUND;
  }

  @Override
  public boolean seekExact(BytesRef term) throws IOException {
    return enumFor(term).seekExact(term);
  }

  @Override
  public void seekExact(BytesRef term, TermState state) throws IOException {
    enumFor(term).seekExact(term, state);
  }

  @Override
  public void seekExact(long ord) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long ord() {
    throw new UnsupportedOperationException();
  }

  @Override
  public TermState termState() throws IOException {
    return current().termState();
  }

  @Override
  public BytesRef term() throws IOException {
    return current().term();
  }

  @Override
  public int docFreq() throws IOException {
    return current().docFreq();
  }

  @Override
  public long totalTermFreq() throws IOException {
    return current().totalTermFreq();
  }

  @Override
  public long postingsBytes() throws IOException {
    return current() instanceof DictionaryEnum own ? own.postingsBytes() : -1;
  }

  @Override
  public PostingsEnum postings(@Nullable PostingsEnum reuse, int flags) throws IOException {
    return inStructure
        ? current().postings(reuse, flags)
        : WordPostings.of(field, current(), reuse, flags);
  }

  @Override
  public ImpactsEnum impacts(int flags) throws IOException {
    return !inStructure && WordPostings.isNeeded(current(), flags)
        ? new SlowImpactsEnum(postings(null, flags))
        : current().impacts(flags);
  }
}

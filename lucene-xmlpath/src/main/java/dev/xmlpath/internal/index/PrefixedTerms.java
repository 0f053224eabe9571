package dev.xmlpath.internal.index;

import java.io.IOException;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** The terms of a field that start with some bytes. */
public final class PrefixedTerms extends FilteredTermsEnum {
  private final BytesRef prefix;

  public PrefixedTerms(Terms terms, BytesRef prefix) throws IOException {
    super(terms.iterator());
    this.prefix = prefix;
    setInitialSeekTerm(prefix);
  }

  @Override
  protected AcceptStatus accept(BytesRef term) {
    return StringHelper.startsWith(term, prefix) ? AcceptStatus.YES : AcceptStatus.END;
  }
}

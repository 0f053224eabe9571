package dev.xmlpath.internal.token;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.CharFilter;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.util.CharsRef;
import org.jspecify.annotations.Nullable;

/**
 * An analyzer that is given its text by a {@link Respeller}. Respelling comes first because
 * tokenizers, stop lists and stemmers each know one spelling only. {@link WordScanner} takes the
 * two steps itself, which spares plain text a copy; the wrapper is for Lucene's query parsers.
 */
final class RespellingAnalyzer extends AnalyzerWrapper {

  final Analyzer wrapped;
  final boolean fold;

  RespellingAnalyzer(Analyzer wrapped, boolean fold) {
    super(GLOBAL_REUSE_STRATEGY);
    this.wrapped = wrapped;
    this.fold = fold;
  }

  CharsRef respell(Respeller respeller, CharsRef text) {
    return respeller.respell(text, fold, wrapped instanceof PersianAnalyzer);
  }

  @Override
  protected Analyzer getWrappedAnalyzer(String fieldName) {
    return wrapped;
  }

  @Override
  protected Reader wrapReader(String fieldName, Reader reader) {
    return new Respelled(reader);
  }

  @Override
  protected Reader wrapReaderForNormalization(String fieldName, Reader reader) {
    return new Respelled(reader);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RespellingAnalyzer that
        && wrapped.equals(that.wrapped)
        && fold == that.fold;
  }

  @Override
  public int hashCode() {
    return Objects.hash(wrapped, fold);
  }

  private final class Respelled extends CharFilter {
    private final Respeller respeller = new Respeller();
    private @Nullable CharsRef text;
    private int next;

    Respelled(Reader input) {
      super(input);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      if (text == null) {
        StringWriter all = new StringWriter();
        input.transferTo(all);
        text = respell(respeller, new CharsRef(all.toString()));
      }
      if (next == text.length) {
        return -1;
      }
      int count = Math.min(length, text.length - next);
      System.arraycopy(text.chars, next, target, offset, count);
      next += count;
      return count;
    }

    @Override
    protected int correct(int offset) {
      return respeller.start(offset);
    }
  }
}

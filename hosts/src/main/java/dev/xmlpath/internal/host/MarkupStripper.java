package dev.xmlpath.internal.host;

import java.io.Reader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;

/** Gives the words of XML source and not its tags. It takes plain text too. */
final class MarkupStripper extends AnalyzerWrapper {
  private final Analyzer words;

  MarkupStripper(Analyzer words) {
    super(GLOBAL_REUSE_STRATEGY);
    this.words = words;
  }

  @Override
  protected Analyzer getWrappedAnalyzer(String field) {
    return words;
  }

  @Override
  protected Reader wrapReader(String field, Reader source) {
    return new HTMLStripCharFilter(source);
  }
}

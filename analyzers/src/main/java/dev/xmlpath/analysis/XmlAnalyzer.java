package dev.xmlpath.analysis;

import dev.xmlpath.internal.token.XmlTokenStream;
import dev.xmlpath.xml.XmlReader;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;

/**
 * Parses a text field's value as XML, and gives the tokens that an {@link XmlField} would. The
 * field must index positions. Malformed XML is an {@link IllegalArgumentException} that costs the
 * writer only that document.
 *
 * <p>It cannot know what else reads its tokens, so it always gives all of them. With the {@code
 * XmlPath} format an {@link XmlField} is indexed faster.
 *
 * <p>This is an analyzer for indexing alone. Stock query parsers need {@link #wordAnalyzer()}.
 */
public final class XmlAnalyzer extends Analyzer {

  private final XmlOptions options;
  private final XmlReader reader;

  /** Uses the {@linkplain XmlOptions#defaults() default options}. */
  public XmlAnalyzer() {
    this(XmlOptions.defaults());
  }

  /** Reads XML within the default limits, and loads no DTD or external entity. */
  public XmlAnalyzer(XmlOptions options) {
    this(options, XmlReader.DEFAULT);
  }

  /** Reads XML with the limits and resolver of this reader. */
  public XmlAnalyzer(XmlOptions options, XmlReader reader) {
    this.options = Objects.requireNonNull(options, "options");
    this.reader = Objects.requireNonNull(reader, "reader");
  }

  /** The options that documents are indexed with. */
  public XmlOptions options() {
    return options;
  }

  /** The analyzer for the words of queries on this field. */
  public Analyzer wordAnalyzer() {
    return options.wordAnalyzer();
  }

  @Override
  protected TokenStreamComponents createComponents(String fieldName) {
    XmlTokenStream stream = new XmlTokenStream(options.wordRules(), options.marker());
    stream.assumeHeap(reader.limits().heap());
    return new TokenStreamComponents(
        xml -> stream.setSource(fieldName, () -> reader.read(xml).encoded()), stream);
  }
}

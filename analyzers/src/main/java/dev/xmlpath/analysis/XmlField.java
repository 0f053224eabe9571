package dev.xmlpath.analysis;

import dev.xmlpath.internal.token.XmlTokenStream;
import dev.xmlpath.xml.XmlLimits;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlTree;
import java.util.Objects;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.jspecify.annotations.Nullable;

/**
 * A field that holds one XML document, whatever analyzer the {@code IndexWriter} has. It is not a
 * stored field, yet the XML can be read back from the index.
 *
 * <p>It must be the only value of its name in a Lucene document: any other, before or after it,
 * gets the document refused with an {@link IllegalArgumentException}. A document whose tokens would
 * overflow the writer's buffer is refused likewise; the writer stays open.
 */
public final class XmlField extends Field {

  private final XmlOptions options;
  private final XmlLimits limits;

  /** The stream last given out. */
  private @Nullable XmlTokenStream current;

  /** Makes a field with the {@linkplain XmlOptions#defaults() default options}. */
  public XmlField(String name, XmlTree tree) {
    this(name, tree, XmlOptions.defaults());
  }

  /** Makes a field. */
  public XmlField(String name, XmlTree tree, XmlOptions options) {
    this(name, tree, options, XmlLimits.DEFAULT);
  }

  /**
   * Makes a field whose tokens are judged by the {@linkplain XmlLimits#heap heap} of some limits.
   */
  public XmlField(String name, XmlTree tree, XmlOptions options, XmlLimits limits) {
    super(name, TextField.TYPE_NOT_STORED);
    this.fieldsData = Objects.requireNonNull(tree, "tree");
    this.options = Objects.requireNonNull(options, "options");
    this.limits = Objects.requireNonNull(limits, "limits");
  }

  /**
   * Parses another document, within this field's limits, so that one field can serve many.
   *
   * @throws dev.xmlpath.xml.XmlException if it cannot be read; the field then keeps its document
   */
  @Override
  public void setStringValue(String xml) {
    XmlReader reader = XmlReader.DEFAULT;
    fieldsData = (limits.equals(reader.limits()) ? reader : reader.withLimits(limits)).parse(xml);
  }

  @Override
  public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    // Only a writer hands a stream back that was made for its postings alone.
    boolean again = reuse instanceof XmlTokenStream old && old.isOnlyForPostings();
    return tokenStream(reuse, again || XmlTokenStream.isCalledByWriter());
  }

  /**
   * For a host's own field, which hands the stream unchanged to a writer that indexes neither
   * offsets nor term vectors. Not part of the API.
   *
   * @hidden
   */
  public TokenStream tokenStreamForPostings(@Nullable TokenStream reuse) {
    return tokenStream(reuse, true);
  }

  private TokenStream tokenStream(@Nullable TokenStream reuse, boolean onlyForPostings) {
    XmlTokenStream stream =
        reuse instanceof XmlTokenStream old && old.follows(options.wordRules(), options.marker())
            ? old
            : new XmlTokenStream(options.wordRules(), options.marker());
    stream.assumeHeap(limits.heap());
    stream.setSource(name, ((XmlTree) fieldsData)::encoded);
    stream.setOnlyForPostings(onlyForPostings);
    current = stream;
    return stream;
  }

  @Override
  public String name() {
    // Between two tokens a writer asks for the name only to word a refusal, with the wrong cause.
    XmlTokenStream stream = current;
    if (stream != null) {
      stream.explainRefusal();
    }
    return name;
  }
}

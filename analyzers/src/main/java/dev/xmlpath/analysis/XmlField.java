package dev.xmlpath.analysis;

import dev.xmlpath.internal.token.XmlTokenStream;
import dev.xmlpath.xml.XmlLimits;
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
 * <p>It must be the only value of its name in a Lucene document. Lucene refuses any value after it
 * with an {@link IllegalArgumentException} about a position that is too large. A document whose
 * tokens would overflow the writer's buffer is refused likewise; the writer stays open.
 */
public final class XmlField extends Field {

  private final XmlTree tree;
  private final XmlOptions options;
  private final boolean abridged;
  private final long heap;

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
    this(name, tree, options, false, limits);
  }

  /**
   * Makes a field that leaves out all that the tree decides. Only the abridged form of the {@code
   * XmlPath} format may write it. Not part of the API.
   *
   * @hidden
   */
  public static XmlField abridged(String name, XmlTree tree, XmlOptions options) {
    return new XmlField(name, tree, options, true, XmlLimits.DEFAULT);
  }

  private XmlField(
      String name, XmlTree tree, XmlOptions options, boolean abridged, XmlLimits limits) {
    super(name, TextField.TYPE_NOT_STORED);
    this.abridged = abridged;
    this.heap = limits.heap();
    this.tree = Objects.requireNonNull(tree, "tree");
    this.options = Objects.requireNonNull(options, "options");
  }

  @Override
  public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
    XmlTokenStream stream =
        reuse instanceof XmlTokenStream old
                && old.follows(options.wordRules(), options.marker(), abridged)
            ? old
            : new XmlTokenStream(options.wordRules(), options.marker(), abridged);
    stream.assumeHeap(heap);
    stream.setSource(tree::encoded);
    return stream;
  }
}

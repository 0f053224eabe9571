package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.TreeBytes;
import java.io.IOException;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/** The tokens of an XML document. One stream serves many documents, one after another. */
public final class XmlTokenStream extends TokenStream {

  /** Larger buffers than this are let go, since writers keep their streams. */
  private static final int MAX_KEPT_BYTES = 4 << 20;

  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);

  private final WordRules rules;
  private final Marker marker;
  private final boolean abridged;
  private final BufferBudget budget;
  private DocumentTokens tokens;
  private @Nullable IOSupplier<TreeBytes> source;

  /**
   * @param abridged whether to leave out the labels, and the pairs of {@link NodeTerms}, for a
   *     postings format that puts them back
   */
  public XmlTokenStream(WordRules rules, Marker marker, boolean abridged) {
    this(rules, marker, abridged, new BufferBudget());
  }

  XmlTokenStream(WordRules rules, Marker marker, boolean abridged, BufferBudget budget) {
    this.abridged = abridged;
    this.rules = rules;
    this.marker = marker;
    this.budget = budget;
    tokens = new DocumentTokens(rules, marker, abridged);
  }

  /** Whether this stream was made with these options. */
  public boolean follows(WordRules otherRules, Marker otherMarker, boolean otherAbridged) {
    return rules.equals(otherRules) && marker.equals(otherMarker) && abridged == otherAbridged;
  }

  /** Sets the heap that documents are judged by, as in {@code XmlLimits}. */
  public void assumeHeap(long heap) {
    budget.assumeHeap(heap);
  }

  /** Sets where the next {@link #reset()} gets its document. */
  public void setSource(IOSupplier<TreeBytes> document) {
    source = document;
  }

  @Override
  public void reset() throws IOException {
    if (source == null) {
      throw new IllegalStateException("the stream has no document");
    }
    tokens.reset(source.get(), budget);
    budget.start(tokens.heldBytes());
    // The estimate is rough, so a document anywhere near the limit is counted in a dry run.
    if (tokens.estimateBytes() > budget.limit() / 2) {
      while (tokens.next()) {
        budget.add(tokens.term, tokens.payload.length);
      }
      budget.start(tokens.heldBytes());
      tokens.rewind();
    }
  }

  @Override
  public boolean incrementToken() {
    if (!tokens.next()) {
      return false;
    }
    budget.add(tokens.term, tokens.payload.length);
    // All three attributes are set anew, so clearAttributes() would only cost time.
    term.setBytesRef(tokens.term);
    payload.setPayload(tokens.payload.length == 0 ? null : tokens.payload);
    increment.setPositionIncrement(tokens.increment);
    return true;
  }

  /** Uses up all positions, so that Lucene refuses a second value in the field. */
  @Override
  public void end() throws IOException {
    super.end();
    increment.setPositionIncrement(IndexWriter.MAX_POSITION - Math.max(0, tokens.position()));
  }

  @Override
  public void close() {
    source = null;
    if (tokens.heldBytes() > MAX_KEPT_BYTES) {
      tokens = new DocumentTokens(rules, marker, abridged);
    }
  }

  /** The bytes that the tokens so far may take in the writer's buffer. */
  long countedBytes() {
    return budget.count();
  }
}

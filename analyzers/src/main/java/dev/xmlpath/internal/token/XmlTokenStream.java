package dev.xmlpath.internal.token;

import dev.xmlpath.internal.tree.TreeBytes;
import java.io.IOException;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of an XML document. One stream serves many documents, one after another.
 *
 * <p>Another value of the field would shift the positions that tie words to nodes, and a stream is
 * not told of one. So it leaves Lucene no room: it uses up all positions at its end, which no later
 * value survives, and its last token has the highest offset, which overflows after an earlier one.
 */
public final class XmlTokenStream extends TokenStream {

  /** Larger buffers than this are let go, since writers keep their streams. */
  private static final int MAX_KEPT_BYTES = 4 << 20;

  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final PayloadAttribute payload = addAttribute(PayloadAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);

  private final WordRules rules;
  private final Marker marker;
  private final BufferBudget budget;
  private DocumentTokens tokens;
  private @Nullable IOSupplier<TreeBytes> source;
  private String field = "";
  private boolean direct;
  private boolean mayAbridge;
  private boolean started;

  /** Who takes this document's chunks in place of their payloads, if anybody. */
  private @Nullable Destination taker;

  /** The thread that has just handed a writer a token at which it notices another value. */
  private @Nullable Thread probing;

  public XmlTokenStream(WordRules rules, Marker marker) {
    this(rules, marker, new BufferBudget());
  }

  XmlTokenStream(WordRules rules, Marker marker, BufferBudget budget) {
    this.rules = rules;
    this.marker = marker;
    this.budget = budget;
    tokens = new DocumentTokens(rules, marker);
  }

  /** Whether the method that calls this one was called by an {@link IndexWriter} itself. */
  public static boolean isCalledByWriter() {
    return StackWalker.getInstance()
        .walk(frames -> frames.skip(2).findFirst())
        .filter(frame -> frame.getClassName().startsWith("org.apache.lucene.index.IndexingChain"))
        .isPresent();
  }

  /** Whether this stream was made with these options. */
  public boolean follows(WordRules otherRules, Marker otherMarker) {
    return rules.equals(otherRules) && marker.equals(otherMarker);
  }

  /** Sets the heap that documents are judged by, as in {@code XmlLimits}. */
  public void assumeHeap(long heap) {
    budget.assumeHeap(heap);
  }

  /** Sets the field's name and where the next {@link #reset()} gets its document. */
  public void setSource(String name, IOSupplier<TreeBytes> document) {
    field = name;
    source = document;
  }

  /**
   * Says whether the tokens go straight to a writer's postings: through no filter, and without
   * offsets or term vectors. Only then are they abridged, if the {@link Destination} allows it.
   */
  public void setOnlyForPostings(boolean only) {
    mayAbridge = only;
  }

  public boolean isOnlyForPostings() {
    return mayAbridge;
  }

  @Override
  public void reset() throws IOException {
    if (source == null) {
      throw new IllegalStateException("the stream has no document");
    }
    direct = mayAbridge || isCalledByWriter();
    started = false;
    taker = null;
    offsets.setOffset(0, 0);
    Destination destination = mayAbridge ? Destination.completing(field) : null;
    tokens.reset(source.get(), destination != null, budget);
    budget.start(tokens.heldBytes());
    // The estimate is rough, so a document anywhere near the limit is counted in a dry run.
    if (tokens.estimateBytes() > budget.limit() / 2) {
      while (tokens.next()) {
        budget.add(tokens.term, tokens.payload.length);
      }
      budget.start(tokens.heldBytes());
      tokens.rewind();
    }
    if (destination != null) {
      destination.defer(tokens.deferredBytes());
      taker = destination.takesChunks(field, tokens.chunkBytes()) ? destination : null;
    }
  }

  @Override
  public boolean incrementToken() {
    probing = null;
    if (!tokens.next()) {
      return false;
    }
    budget.add(tokens.term, tokens.payload.length);
    // The attributes are set anew, so clearAttributes() would only cost time.
    term.setBytesRef(tokens.term);
    BytesRef bytes = taker != null && tokens.isChunk() ? tokens.handedOver() : tokens.payload;
    payload.setPayload(bytes.length == 0 ? null : bytes);
    increment.setPositionIncrement(tokens.increment);
    if (direct && (!started || tokens.isLast())) {
      started = true;
      probing = Thread.currentThread();
      offsets.setOffset(0, tokens.isLast() ? Integer.MAX_VALUE : 0);
    }
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    increment.setPositionIncrement(IndexWriter.MAX_POSITION - Math.max(0, tokens.position()));
    // Only now is it sure that the writer has the marker, by which the flush looks for the chunks.
    if (taker != null) {
      taker.take(field, tokens.chunks());
    }
  }

  /** Throws the real cause, if this thread's writer is refusing a token for lack of room. */
  public void explainRefusal() {
    if (Thread.currentThread().equals(probing)) {
      probing = null;
      throw new IllegalArgumentException(
          "field \""
              + field
              + "\" has another value before this XML; XML must be the only value of its field"
              + " in a document, so give each value a field or a document of its own");
    }
  }

  /** What it throws is added to the writer's own exception, as suppressed. */
  @Override
  public void close() {
    source = null;
    taker = null;
    if (tokens.heldBytes() > MAX_KEPT_BYTES) {
      tokens = new DocumentTokens(rules, marker);
    }
    explainRefusal();
  }

  /** The bytes that the tokens so far may take in the writer's buffer. */
  long countedBytes() {
    return budget.count();
  }
}

package dev.xmlpath.internal.token;

import java.util.List;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The leaf that the current thread is adding a document to, as its codec tells it.
 *
 * <p>Lucene never shows a field the codec. Yet a field may leave out what the tree decides only if
 * the postings format will put it back, so our codec announces each document here, for just as long
 * as its fields are inverted. Without an announcement a field gives all its tokens.
 */
public abstract class Destination {
  /**
   * The payload of a first chunk whose document is {@linkplain #take taken}; later ones have none.
   * It is not empty, since Lucene must note that the field has payloads.
   */
  public static final BytesRef TAKEN = new BytesRef(new byte[1]);

  private static final ThreadLocal<@Nullable Destination> CURRENT = new ThreadLocal<>();

  private volatile @Nullable Thread adding;
  private long deferredBytes;

  /** Whether the leaf's postings format completes abridged documents of a field. */
  protected abstract boolean completes(String field);

  /** Whether an abridged document is to hand over its chunks here, and not as their payloads. */
  protected abstract boolean takesChunks(String field, long bytes);

  /** Takes the bytes of the current document's chunks, in any parts. */
  protected abstract void take(String field, List<BytesRef> chunks);

  /** Announces a document, whose fields this thread is about to invert. */
  public final void startDocument() {
    adding = Thread.currentThread();
    CURRENT.set(this);
  }

  /** Ends the announcement, if there is one. Any thread may call it. */
  public final void finishDocument() {
    adding = null;
    if (equals(CURRENT.get())) {
      CURRENT.set(null);
    }
  }

  /** The memory that the flush is expected to need for what the documents have left out. */
  public final long deferredBytes() {
    return deferredBytes;
  }

  void defer(long bytes) {
    deferredBytes += bytes;
  }

  /** Returns the current destination, if it completes abridged documents of this field. */
  static @Nullable Destination completing(String field) {
    Destination current = CURRENT.get();
    return current != null
            && Thread.currentThread().equals(current.adding)
            && current.completes(field)
        ? current
        : null;
  }
}

package dev.xmlpath.internal.heap;

/**
 * Each use of the heap that is bounded by the heap's size, with its share. No other class asks Java
 * for that size.
 *
 * <p>The shares add up to more than the whole, since they are ceilings that are seldom reached
 * together: a document is read before it has tokens, and one that needs most of {@link #TOKENS}
 * needs all of {@link #DOCUMENTS}, and so is indexed alone.
 */
public enum HeapUse {
  /** The characters of one document. Parsing holds up to eight bytes for each. */
  CHARACTERS(1.0 / 8),

  /**
   * The tree and tokens of one document. The rest is for the flush, garbage and the application.
   */
  TOKENS(0.55),

  /** All documents that the threads of one batch index at once. */
  DOCUMENTS(1.0 / 2),

  /** The buffer of a writer of ours. */
  WRITER(1.0 / 6),

  /** The same for abridged fields, whose flush needs several times more for the pairs it adds. */
  ABRIDGED_WRITER(1.0 / 16),

  /** What a flush or merge of the codec holds for a step, beyond what the buffer counts. */
  FLUSH(1.0 / 16),

  /** The labels that the codec keeps while it derives a leaf's payloads. */
  LABELS(1.0 / 8),

  /** The pages that the codec keeps of files that are not mapped. */
  PAGES(1.0 / 32),

  /** One query, unless it is given another budget. */
  QUERY(1.0 / 4),

  /** All queries that run at one moment. */
  QUERIES(1.0 / 2);

  /** Stands for the heap of this JVM, where a size is expected. */
  public static final long OWN_HEAP = 0;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private final double share;

  HeapUse(double share) {
    this.share = share;
  }

  /** The bytes of a heap, which may be {@link #OWN_HEAP}. */
  public static long sizeOf(long heap) {
    return heap == OWN_HEAP ? HEAP : heap;
  }

  /** This share of the JVM's heap. */
  public long bytes() {
    return bytesOf(OWN_HEAP);
  }

  /** This share of a heap, which may be {@link #OWN_HEAP}. */
  public long bytesOf(long heap) {
    return (long) (share * sizeOf(heap));
  }
}

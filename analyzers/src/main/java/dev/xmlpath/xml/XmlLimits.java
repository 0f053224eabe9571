package dev.xmlpath.xml;

import dev.xmlpath.internal.heap.HeapUse;

/**
 * What a document may cost before it is refused.
 *
 * @param maxSize the size of one document or record: bytes of a plain file, otherwise characters.
 *     An eighth of the Java heap applies instead where that is less.
 * @param maxDepth how deeply elements may nest
 * @param maxEntityExpansion by how many characters entities and attribute defaults may make the
 *     content longer than the input. At its default, a small input gets less: see {@link
 *     XmlReader#withEntityRatio}.
 * @param heap the bytes of Java heap that a document is judged by, or 0 for this JVM's. Where
 *     several machines index the same documents, set it to the smallest of their heaps: then all
 *     accept and refuse alike.
 */
public record XmlLimits(long maxSize, int maxDepth, long maxEntityExpansion, long heap) {
  /** 512 MB, 4,096 levels and 50 million characters. */
  public static final XmlLimits DEFAULT = new XmlLimits(512L << 20, 4096, 50_000_000);

  /** Checks that the limits are positive. */
  public XmlLimits {
    if (maxSize < 1 || maxDepth < 1 || maxEntityExpansion < 1) {
      throw new IllegalArgumentException(
          "the limits on size, depth and entity expansion must be at least 1");
    } else if (heap < 0) {
      throw new IllegalArgumentException("the heap cannot be negative");
    }
  }

  /** Limits that judge a document by this JVM's heap. */
  public XmlLimits(long maxSize, int maxDepth, long maxEntityExpansion) {
    this(maxSize, maxDepth, maxEntityExpansion, HeapUse.OWN_HEAP);
  }

  /** Returns these limits with another heap. */
  public XmlLimits withHeap(long bytes) {
    return new XmlLimits(maxSize, maxDepth, maxEntityExpansion, bytes);
  }

  /** Returns these limits with another size. */
  public XmlLimits withMaxSize(long size) {
    return new XmlLimits(size, maxDepth, maxEntityExpansion, heap);
  }

  /** Returns these limits with another depth. */
  public XmlLimits withMaxDepth(int depth) {
    return new XmlLimits(maxSize, depth, maxEntityExpansion, heap);
  }

  /** Returns these limits with another entity expansion. */
  public XmlLimits withMaxEntityExpansion(long characters) {
    return new XmlLimits(maxSize, maxDepth, characters, heap);
  }
}

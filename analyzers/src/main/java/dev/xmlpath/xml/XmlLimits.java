package dev.xmlpath.xml;

/**
 * What a document may cost before it is refused.
 *
 * @param maxSize the size of one document or record: bytes of a plain file, otherwise characters.
 *     An eighth of the Java heap applies instead where that is less.
 * @param maxDepth how deeply elements may nest
 * @param maxEntityExpansion by how many characters entities and attribute defaults may make the
 *     content longer than the input
 */
public record XmlLimits(long maxSize, int maxDepth, long maxEntityExpansion) {
  /** 512 MB, 4,096 levels and 50 million characters. */
  public static final XmlLimits DEFAULT = new XmlLimits(512L << 20, 4096, 50_000_000);

  /** Checks that the limits are positive. */
  public XmlLimits {
    if (maxSize < 1 || maxDepth < 1 || maxEntityExpansion < 1) {
      throw new IllegalArgumentException(
          "the limits on size, depth and entity expansion must be at least 1");
    }
  }

  /** Returns these limits with another size. */
  public XmlLimits withMaxSize(long size) {
    return new XmlLimits(size, maxDepth, maxEntityExpansion);
  }

  /** Returns these limits with another depth. */
  public XmlLimits withMaxDepth(int depth) {
    return new XmlLimits(maxSize, depth, maxEntityExpansion);
  }

  /** Returns these limits with another entity expansion. */
  public XmlLimits withMaxEntityExpansion(long characters) {
    return new XmlLimits(maxSize, maxDepth, characters);
  }
}

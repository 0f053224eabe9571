package dev.xmlpath.xml;

import com.ctc.wstx.api.ReaderConfig;
import dev.xmlpath.internal.heap.HeapUse;

/**
 * Holds one parse to its {@link XmlLimits}.
 *
 * <p>Woodstox's own limits are fixed numbers, which a long, honest file passes sooner or later. It
 * reads them anew at each use, so they are raised here in step with the input.
 */
final class Budget {
  /** A tree is one byte array, and a character takes up to three bytes. */
  private static final long LARGEST_TREE = 700L << 20;

  /** Entities may be empty, so each nested reference counts as this many characters. */
  private static final int REFERENCE_COST = 50;

  private final XmlLimits limits;
  private final ReaderConfig woodstox;
  private final long heapSize;
  private final long maxSize;
  private final long maxExpansion;
  private long read;
  private long produced;
  private long readBefore;
  private long producedBefore;

  Budget(XmlLimits limits, ReaderConfig woodstox) {
    this.limits = limits;
    this.woodstox = woodstox;
    this.heapSize = HeapUse.CHARACTERS.bytesOf(limits.heap());
    this.maxSize = Math.min(Math.min(limits.maxSize(), LARGEST_TREE), heapSize);
    this.maxExpansion = Math.min(limits.maxEntityExpansion(), Long.MAX_VALUE / 2);
  }

  /** Counts the size from here: nothing earlier is held in memory. */
  void restart() {
    readBefore = read;
    producedBefore = produced;
  }

  /** Accounts for characters taken from the input. */
  void read(int characters) throws Refusal {
    // Woodstox reads ahead, so the characters that have just come may belong to the next record.
    checkSize(read - readBefore);
    read += characters;
    woodstox.setMaxEntityCount(read + maxExpansion / REFERENCE_COST);
    woodstox.setMaxAttributeSize((int) Math.min(maxSize, read - readBefore + maxExpansion + 8192));
  }

  /** Accounts for characters of content that the parser has delivered. */
  void produced(int characters) throws Refusal {
    produced += characters;
    if (produced - read > maxExpansion) {
      throw new Refusal(tooMuchExpansion());
    }
    checkSize(produced - producedBefore);
  }

  void checkSize(long size) throws Refusal {
    if (size > maxSize) {
      throw new Refusal(tooLarge());
    }
  }

  void checkDepth(int depth) throws Refusal {
    if (depth > limits.maxDepth()) {
      throw new Refusal(
          "elements nest deeper than the depth limit of " + limits.maxDepth() + " (--max-depth)");
    }
  }

  /** Woodstox fixes its limit as a value starts, and cannot tell its entities from its own text. */
  String attributeTooLong() {
    return woodstox.getMaxAttributeSize() < maxSize
        ? "an attribute's value is longer than " + expansionLimit()
        : tooLarge();
  }

  String tooMuchExpansion() {
    return "entities expand past " + expansionLimit();
  }

  private String expansionLimit() {
    return "the entity expansion limit of "
        + limits.maxEntityExpansion()
        + " characters (--max-entity-expansion)";
  }

  String outOfMemory() {
    return "the document is too large for a Java heap of "
        + format(HeapUse.sizeOf(limits.heap()))
        + "; index it as smaller records (--split) or "
        + (limits.heap() == HeapUse.OWN_HEAP
            ? "give Java more heap (-Xmx)"
            : "raise the heap that the limits assume");
  }

  private String tooLarge() {
    return maxSize == heapSize
        ? outOfMemory()
        : "the document is larger than the size limit of "
            + format(maxSize)
            + " (--max-size); index it as smaller records (--split)";
  }

  private static String format(long bytes) {
    return bytes >= 1 << 20 ? (bytes >> 20) + " MB" : bytes + " bytes";
  }
}

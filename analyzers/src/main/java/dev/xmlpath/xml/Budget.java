package dev.xmlpath.xml;

import com.ctc.wstx.api.ReaderConfig;
import dev.xmlpath.internal.heap.HeapUse;

/**
 * Holds one parse to its {@link XmlLimits}. It compares what has been read with two sums: the text
 * of entities, before they are expanded, and the content that the parser delivers.
 */
final class Budget {
  /** A tree is one byte array, and a character takes up to three bytes. */
  private static final long LARGEST_TREE = 700L << 20;

  /** What entities may add to the smallest input, whatever the ratio. */
  private static final long FREE_EXPANSION = 2_000_000;

  /** Within an external DTD only references can be counted, each as this many characters. */
  private static final int REFERENCE_COST = 50;

  private final XmlLimits limits;
  private final int ratio;
  private final ReaderConfig woodstox;
  private final long heapSize;
  private final long maxSize;
  private final long maxExpansion;
  private long allowance;
  private long read;
  private long expanded;
  private long produced;
  private long readBefore;
  private long expandedBefore;
  private long producedBefore;

  Budget(ReadSettings settings, ReaderConfig woodstox) {
    this.limits = settings.limits;
    this.ratio = settings.entityRatio();
    this.woodstox = woodstox;
    this.heapSize = HeapUse.CHARACTERS.bytesOf(limits.heap());
    this.maxSize = Math.min(Math.min(limits.maxSize(), LARGEST_TREE), heapSize);
    this.maxExpansion = Math.min(limits.maxEntityExpansion(), Long.MAX_VALUE / 4);
    woodstox.setMaxAttributeSize((int) maxSize);
    allow();
  }

  /** Counts the size from here: nothing earlier is held in memory. */
  void restart() {
    readBefore = read;
    expandedBefore = expanded;
    producedBefore = produced;
  }

  /** Accounts for characters taken from the input. */
  void read(long characters) throws Refusal {
    // Woodstox reads ahead, so the characters that have just come may belong to the next record.
    checkSize(read - readBefore);
    read += characters;
    allow();
  }

  /** The characters taken from the input so far. */
  long totalRead() {
    return read;
  }

  /** Accounts for the text of an entity that is about to be parsed. */
  void expand(long characters) throws Refusal {
    expanded += characters;
    checkExpansion(expanded);
    checkSize(expanded - expandedBefore);
    allow();
  }

  /** Accounts for characters of content that the parser has delivered. */
  void produced(long characters) throws Refusal {
    produced += characters;
    checkExpansion(produced);
    checkSize(produced - producedBefore);
  }

  private void allow() {
    allowance = Math.min(maxExpansion, (long) (FREE_EXPANSION + (double) ratio * read));
    // Woodstox's own limit is a fixed number, which a long, honest file passes sooner or later.
    woodstox.setMaxEntityCount(read + expanded + allowance / REFERENCE_COST);
  }

  private void checkExpansion(long size) throws Refusal {
    if (size - read > allowance) {
      throw new Refusal(tooMuchExpansion());
    }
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

  String tooMuchExpansion() {
    String past = "entities expand past the entity expansion limit of " + allowance + " characters";
    return allowance == maxExpansion
        ? past + " (--max-entity-expansion)"
        : past + ", which is 2 million and " + ratio + " for each one read (--entity-ratio)";
  }

  String outOfMemory() {
    return "the document is too large for a Java heap of "
        + format(HeapUse.sizeOf(limits.heap()))
        + "; index it as smaller records (--split) or "
        + (limits.heap() == HeapUse.OWN_HEAP
            ? "give Java more heap (-Xmx)"
            : "raise the heap that the limits assume");
  }

  String tooLarge() {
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

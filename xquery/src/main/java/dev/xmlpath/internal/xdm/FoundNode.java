package dev.xmlpath.internal.xdm;

import dev.xmlpath.search.Highlight;
import dev.xmlpath.search.NodeHighlighter;
import dev.xmlpath.search.NodeHit;
import java.io.IOException;

/** A node that remembers the search that found it: its score, and which words to mark. */
public final class FoundNode extends IndexedNode {
  private final NodeHit hit;
  private final NodeHighlighter highlighter;
  private final float score;

  /** The hit is of the collection's documents, and no namespace node. */
  public FoundNode(Execution execution, NodeHit hit, NodeHighlighter highlighter, float score) {
    super(execution.tree(execution.catalog().rank(hit.doc())), hit.node(), UNREAD);
    this.hit = hit;
    this.highlighter = highlighter;
    this.score = score;
  }

  public float score() {
    return score;
  }

  public Highlight highlight() throws IOException {
    return highlighter.highlight(hit);
  }
}

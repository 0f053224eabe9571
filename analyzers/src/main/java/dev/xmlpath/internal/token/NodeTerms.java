package dev.xmlpath.internal.token;

import dev.xmlpath.internal.number.XPathNumbers;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Yields the pairs that a tree alone decides: for each element and attribute in document order, its
 * segments, its rooted path, and its value terms. For one thread.
 */
public final class NodeTerms {

  /** What comes next. */
  private enum Stage {
    PATHS,
    VALUE,
    NUMBER,
    DONE
  }

  private final TreeReader tree;
  private final PathTerms paths;
  private final BytesRefBuilder value = new BytesRefBuilder();
  private final BytesRefBuilder spelled = new BytesRefBuilder();
  private Stage stage = Stage.DONE;
  private int segment;
  private int upper;
  private int termNumber;

  public NodeTerms(SegmentSet segments, TreeReader tree) {
    this.tree = tree;
    this.paths = new PathTerms(segments, tree);
  }

  /** Goes to the start of the tree that the reader is now on. */
  public void reset() {
    paths.reset();
  }

  /** Moves to the next element or attribute, and before its first term. */
  public boolean nextNode() {
    stage = Stage.PATHS;
    segment = 0;
    return paths.next();
  }

  /** Returns the node's next term, or null after its last. The caller must not change it. */
  public @Nullable BytesRef nextTerm() {
    if (stage == Stage.PATHS && segment < paths.segmentCount()) {
      upper = paths.upper(segment);
      termNumber = paths.number() + 1 + segment;
      return paths.segment(segment++);
    }
    upper = paths.parent();
    return switch (stage) {
      case PATHS -> {
        stage = Stage.VALUE;
        termNumber = paths.number();
        yield paths.rooted();
      }
      case VALUE -> valueTerm();
      case NUMBER -> numberTerm();
      case DONE -> null;
    };
  }

  /**
   * Numbers the terms of paths and names densely as they are met, which spares a caller their
   * hashing. One term may have several numbers. A value's term has -1.
   */
  public int termNumber() {
    return termNumber;
  }

  public int node() {
    return paths.node();
  }

  /** The number of nodes below the current one. */
  public int size() {
    return paths.size();
  }

  /** The upper node of the current term's pair; after the last term, the parent. */
  public int upper() {
    return upper;
  }

  boolean isAttribute() {
    return paths.name().name.attribute();
  }

  private BytesRef valueTerm() {
    if (hasMoreThanText()) {
      stage = Stage.DONE;
      termNumber = paths.name().complexNumber;
      return paths.name().complex;
    }
    termNumber = -1;
    stage = Stage.NUMBER;
    value.clear();
    tree.appendValue(paths.node(), value);
    spelled.copyBytes(paths.name().valuePrefix);
    XmlTerms.appendValue(value.get(), spelled);
    return spelled.get();
  }

  private boolean hasMoreThanText() {
    for (int node = paths.node() + 1, end = paths.node() + paths.size(); node <= end; node++) {
      int kind = tree.kind(node);
      if (kind != Kinds.TEXT && kind < Kinds.ATTRIBUTE) {
        return true;
      }
    }
    return false;
  }

  private @Nullable BytesRef numberTerm() {
    stage = Stage.DONE;
    double number = XPathNumbers.parse(value.bytes(), 0, value.length());
    if (Double.isNaN(number)) {
      return null;
    }
    spelled.copyBytes(paths.name().numberPrefix);
    XmlTerms.appendNumber(number, spelled);
    return spelled.get();
  }
}

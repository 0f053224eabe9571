package dev.xmlpath.internal.tree;

import dev.xmlpath.internal.label.SortableInts;
import dev.xmlpath.internal.label.StepBytes;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.StringHelper;

/**
 * Derives a node's path, label and Dewey number from the tree. Each extends its parent's, which is
 * remembered, so in document order a node costs a few steps and labels allocate nothing. A node
 * anywhere else costs at most 64 siblings for each ancestor. For one thread.
 *
 * <p>Dewey numbers count elements only: any other node has its parent's, and the document's is
 * empty. A namespace declaration has no label of its own and gives its element's.
 */
public final class NodePlaces {
  private static final String DEFAULT_NAMESPACE_TEST =
      "*[Q{http://www.w3.org/2005/xpath-functions}local-name()=\"\"]";

  /** Where each level ends in one derived form, and down to which level that form is current. */
  private static final class Ends {
    int[] at = new int[8];
    int level;

    void push(int end) {
      at = ArrayUtil.grow(at, level + 2);
      at[++level] = end;
    }

    int last() {
      return at[level];
    }
  }

  private final TreeReader tree;
  private final Ancestry ancestry;
  private final BytesRefBuilder label = new BytesRefBuilder();
  private final BytesRefBuilder dewey = new BytesRefBuilder();
  private final StringBuilder path = new StringBuilder();
  private final Ends labelEnds = new Ends();
  private final Ends deweyEnds = new Ends();
  private final Ends pathEnds = new Ends();
  private final BytesRef view = new BytesRef();

  /** The reader need not be on a tree yet. */
  public NodePlaces(TreeReader tree) {
    this.tree = tree;
    this.ancestry = new Ancestry(tree);
  }

  /** Forgets what was derived. Call it after the reader has moved to another tree. */
  public void reset() {
    ancestry.reset();
    keepDownTo(0);
  }

  private void keepDownTo(int level) {
    labelEnds.level = Math.min(labelEnds.level, level);
    deweyEnds.level = Math.min(deweyEnds.level, level);
    pathEnds.level = Math.min(pathEnds.level, level);
  }

  private int moveTo(int node) {
    int level = ancestry.moveTo(node);
    keepDownTo(ancestry.kept());
    return level;
  }

  private BytesRef view(BytesRefBuilder source, int from, int to) {
    view.bytes = source.bytes();
    view.offset = from;
    view.length = to - from;
    return view;
  }

  /** Returns the byte form of the node's label, valid until the next call of any method. */
  public BytesRef label(int node) {
    int level = deriveLabel(node);
    return view(label, 0, labelEnds.at[level]);
  }

  /**
   * Returns the last step of the label of a child or attribute, as {@link TreeBuilder#step} takes
   * it, valid until the next call of any method.
   */
  public BytesRef step(int node) {
    int level = deriveLabel(node);
    int mark = ancestry.kind(level) == Kinds.ATTRIBUTE ? 1 : 0;
    return view(label, labelEnds.at[level - 1] + mark, labelEnds.at[level]);
  }

  private int deriveLabel(int node) {
    int level = moveTo(node);
    label.setLength(labelEnds.last());
    while (labelEnds.level < level) {
      int next = labelEnds.level + 1;
      if (ancestry.kind(next) == Kinds.ATTRIBUTE) {
        label.append(StepBytes.ATTRIBUTE);
      }
      if (ancestry.kind(next) != Kinds.NAMESPACE) {
        ancestry.appendStep(next, label);
      }
      labelEnds.push(label.length());
    }
    return level;
  }

  public void appendLabel(int node, BytesRefBuilder out) {
    out.append(label(node));
  }

  /** Returns the node whose label has this byte form, or -1, by binary search over all nodes. */
  public int find(BytesRef wanted) {
    int low = 0;
    int high = tree.nodeCount() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      BytesRef found = label(middle);
      int order = found.compareTo(wanted);
      if (order == 0) {
        return tree.kind(middle) == Kinds.NAMESPACE ? tree.parent(middle) : middle;
      } else if (order > 0) {
        high = middle - 1;
      } else {
        low = 1 + (StringHelper.startsWith(wanted, found) ? middle : tree.end(middle));
      }
    }
    return -1;
  }

  /** Returns the byte form of the node's Dewey number, valid until the next call of any method. */
  public BytesRef deweyBytes(int node) {
    int level = moveTo(node);
    dewey.setLength(deweyEnds.last());
    while (deweyEnds.level < level) {
      int next = deweyEnds.level + 1;
      if (ancestry.kind(next) == Kinds.ELEMENT) {
        SortableInts.append(ancestry.elementOrdinal(next), dewey);
      }
      deweyEnds.push(dewey.length());
    }
    return view(dewey, 0, deweyEnds.at[level]);
  }

  public void appendDewey(int node, BytesRefBuilder out) {
    out.append(deweyBytes(node));
  }

  /** Returns the Dewey number as text, such as {@code 1.3.2}. */
  public String dewey(int node) {
    int level = moveTo(node);
    StringBuilder text = new StringBuilder();
    for (int next = 1; next <= level && ancestry.kind(next) == Kinds.ELEMENT; next++) {
      text.append(next > 1 ? "." : "").append(ancestry.elementOrdinal(next));
    }
    return text.toString();
  }

  /** Returns XPath 3's {@code fn:path()} of the node, without any empty {@code Q{}}. */
  public String path(int node) {
    int level = moveTo(node);
    path.setLength(pathEnds.last());
    while (pathEnds.level < level) {
      appendPathStep(pathEnds.level + 1);
      pathEnds.push(path.length());
    }
    return level == 0 ? "/" : path.substring(0, pathEnds.at[level]);
  }

  private void appendPathStep(int level) {
    int type = tree.type(ancestry.node(level));
    int kind = ancestry.kind(level);
    String local = tree.localName(type);
    path.append(kind == Kinds.ATTRIBUTE ? "/@" : "/");
    switch (kind) {
      case Kinds.TEXT -> path.append("text()");
      case Kinds.COMMENT -> path.append("comment()");
      case Kinds.INSTRUCTION -> path.append("processing-instruction(").append(local).append(')');
      case Kinds.NAMESPACE ->
          path.append("namespace::").append(local.isEmpty() ? DEFAULT_NAMESPACE_TEST : local);
      default -> {
        String uri = tree.uri(type);
        if (!uri.isEmpty()) {
          path.append("Q{").append(uri).append('}');
        }
        path.append(local);
      }
    }
    if (kind < Kinds.ATTRIBUTE) {
      path.append('[').append(ancestry.sameNameOrdinal(level)).append(']');
    }
  }
}

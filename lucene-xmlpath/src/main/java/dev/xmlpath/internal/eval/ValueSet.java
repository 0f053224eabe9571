package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.ChargedBytes;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/** The distinct string values of some nodes. Most often there is one, which needs no hashing. */
public final class ValueSet {
  /** A hash table's entry and a copied value, apart from its bytes. */
  private static final int ENTRY_BYTES = 80;

  private final Workspace workspace;
  private final NodeValues values;
  private final BytesRefBuilder first = new ChargedBytes();
  private Set<BytesRef> others = new HashSet<>();
  private long othersBytes;
  private boolean empty;

  public ValueSet(Workspace workspace) {
    this.workspace = workspace;
    values = new NodeValues(workspace);
  }

  /** Becomes the values of these nodes. */
  public ValueSet load(NodeSet nodes) throws IOException {
    empty = nodes.isEmpty();
    if (!others.isEmpty()) {
      others = new HashSet<>();
      workspace.charge(-othersBytes);
      othersBytes = 0;
    }
    for (int i = 0; i < nodes.size(); i++) {
      BytesRef value = values.string(nodes.get(i));
      if (i == 0) {
        first.copyBytes(value);
      } else if (!hasEqual(value)) {
        workspace.charge(ENTRY_BYTES + value.length);
        othersBytes += ENTRY_BYTES + value.length;
        others.add(BytesRef.deepCopyOf(value));
      }
    }
    return this;
  }

  boolean hasEqual(BytesRef value) {
    return !empty
        && (first.get().bytesEquals(value) || (!others.isEmpty() && others.contains(value)));
  }

  boolean hasDifferent(BytesRef value) {
    return !empty && (!others.isEmpty() || !first.get().bytesEquals(value));
  }
}

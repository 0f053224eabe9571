package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;

/**
 * Numbers for the nodes of the namespace axis. XPath gives each element one for every prefix in
 * scope, while the tree stores declarations only, so they are made up on demand, above all stored
 * nodes. Only {@link WalkedStep} navigates from them.
 */
public final class NamespaceNodes {
  /** The declaration of the {@code xml} prefix, which no document needs to make. */
  public static final int IMPLICIT = -1;

  private static final int FIRST = 1 << 30;

  private final OpenDocument document;
  private final Map<Integer, Integer> firstOfElement = new HashMap<>();
  private final NodeSet owners = new NodeSet();
  private final NodeSet declarations = new NodeSet();

  NamespaceNodes(OpenDocument document) {
    this.document = document;
  }

  public static boolean isOne(int node) {
    return node >= FIRST;
  }

  public static String prefix(TreeReader tree, int declaration) {
    return declaration == IMPLICIT ? "xml" : tree.localName(tree.type(declaration));
  }

  public static String uri(TreeReader tree, int declaration) {
    return declaration == IMPLICIT ? XMLConstants.XML_NS_URI : tree.value(declaration);
  }

  /** The element that a namespace node belongs to. */
  public int owner(int node) {
    return owners.get(node - FIRST);
  }

  /** The stored declaration, or {@link #IMPLICIT}. */
  public int declaration(int node) {
    return declarations.get(node - FIRST);
  }

  void clear() {
    firstOfElement.clear();
    owners.clear();
    declarations.clear();
  }

  /** Appends an element's namespace nodes. */
  void appendOf(int element, NodeSet out) throws IOException {
    Integer first = firstOfElement.putIfAbsent(element, owners.size);
    if (first == null) {
      first = owners.size;
      number(element);
    }
    for (int i = first; i < owners.size && owners.get(i) == element; i++) {
      out.add(FIRST + i);
    }
  }

  private void number(int element) throws IOException {
    TreeReader tree = document.tree();
    Set<String> seen = new HashSet<>(List.of("xml"));
    owners.add(element);
    declarations.add(IMPLICIT);
    for (int scope = element; scope > 0; scope = tree.parent(scope)) {
      for (int at = scope + 1; at <= tree.end(scope) && tree.kind(at) == Kinds.NAMESPACE; at++) {
        if (seen.add(prefix(tree, at)) && !uri(tree, at).isEmpty()) {
          owners.add(element);
          declarations.add(at);
        }
      }
    }
  }

  /** Moves a set's namespace nodes from its end to just after their elements. */
  public static void toDocumentOrder(Workspace workspace, NodeSet set) {
    if (set.isEmpty() || !isOne(set.last())) {
      return;
    }
    long[] keys = new long[set.size];
    for (int i = 0; i < keys.length; i++) {
      int node = set.get(i);
      keys[i] = (long) (isOne(node) ? workspace.namespaces().owner(node) : node) << 32 | node;
    }
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      set.set(i, (int) keys[i]);
    }
  }
}

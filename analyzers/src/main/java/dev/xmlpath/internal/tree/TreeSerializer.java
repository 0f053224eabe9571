package dev.xmlpath.internal.tree;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a node as XML that parses back to the same nodes.
 *
 * <p>An element declares every namespace in scope, as a copy in XSLT does, since its content may
 * use prefixes too ({@code xsi:type="p:kind"}). An attribute gives {@code name="value"} and a text
 * node its escaped characters: each as it would stand in its element. There is an XML declaration
 * only for an XML 1.1 document, and for those of its elements that XML 1.0 cannot express.
 */
public final class TreeSerializer {

  /** Writes text nodes in another way, for instance with highlights. */
  @FunctionalInterface
  public interface TextWriter {
    /** Must escape the text, for which there is {@link #escapeText}. */
    void write(int node, String text, Appendable out) throws IOException;
  }

  private record OpenElement(int end, String name) {}

  private static final int CACHED_NAMES = 32;

  private final TreeReader tree;
  private final Appendable out;
  private final @Nullable TextWriter textWriter;
  private final int[] cachedTypes = new int[CACHED_NAMES];
  private final @Nullable String[] cachedNames = new String[CACHED_NAMES];

  private TreeSerializer(TreeReader tree, Appendable out, @Nullable TextWriter textWriter) {
    this.tree = tree;
    this.out = out;
    this.textWriter = textWriter;
  }

  public static void write(TreeReader tree, int node, Appendable out) throws IOException {
    new TreeSerializer(tree, out, null).writeSubtree(node);
  }

  /** As the other form, but hands each text node to {@code textWriter}. */
  public static void write(TreeReader tree, int node, Appendable out, TextWriter textWriter)
      throws IOException {
    new TreeSerializer(tree, out, textWriter).writeSubtree(node);
  }

  /** Writes a range of characters as element content. */
  public static void escapeText(CharSequence text, int from, int to, Appendable out)
      throws IOException {
    escape(text, from, to, false, out);
  }

  private static void escape(CharSequence text, int from, int to, boolean quoted, Appendable out)
      throws IOException {
    int written = from;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      String reference = c > '>' && c < 0x7F ? null : reference(c, quoted);
      if (reference != null) {
        out.append(text, written, i).append(reference);
        written = i + 1;
      }
    }
    if (written == 0 && to == text.length()) {
      // Appendables copy a whole string in bulk, and a range character by character.
      out.append(text);
    } else {
      out.append(text, written, to);
    }
  }

  /** A parser would turn the line ends into newlines, and an attribute's whitespace into spaces. */
  private static @Nullable String reference(char c, boolean quoted) {
    return switch (c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> quoted ? null : "&gt;";
      case '"' -> quoted ? "&quot;" : null;
      case '\t', '\n' -> quoted ? numeric(c) : null;
      default -> Character.isISOControl(c) || c == 0x2028 ? numeric(c) : null;
    };
  }

  private static String numeric(char c) {
    return "&#x" + Integer.toHexString(c).toUpperCase(Locale.ROOT) + ";";
  }

  private void writeSubtree(int top) throws IOException {
    if (tree.isXml11() && (top == 0 || needsXml11(top))) {
      out.append("<?xml version=\"1.1\"?>");
    }
    Deque<OpenElement> open = new ArrayDeque<>();
    for (int node = Math.max(top, 1), last = tree.end(top); node <= last; ) {
      if (tree.kind(node) == Kinds.ELEMENT) {
        node = writeStartTag(node, node == top, open);
      } else {
        writeLeaf(node++);
      }
      while (!open.isEmpty() && open.getFirst().end() < node) {
        out.append("</").append(open.removeFirst().name()).append('>');
      }
    }
  }

  private boolean needsXml11(int element) {
    if (tree.kind(element) != Kinds.ELEMENT) {
      return false;
    }
    for (int node = element + 1, last = tree.end(element); node <= last; node++) {
      int kind = tree.kind(node);
      if (kind == Kinds.NAMESPACE && !tree.hasText(node) && !name(node).isEmpty()) {
        return true;
      }
      if (kind != Kinds.ELEMENT
          && tree.value(node).chars().anyMatch(c -> c < ' ' && "\t\n\r".indexOf(c) < 0)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the node after the element's declarations and attributes. */
  private int writeStartTag(int element, boolean top, Deque<OpenElement> open) throws IOException {
    String name = name(element);
    int end = tree.end(element);
    int node = element + 1;
    out.append('<').append(name);
    if (top && tree.declaresNamespaces()) {
      for (Map.Entry<String, String> binding : namespacesInScope(tree, element).entrySet()) {
        out.append(' ');
        writeDeclaration(binding.getKey(), binding.getValue());
      }
    }
    for (; node <= end && tree.kind(node) >= Kinds.ATTRIBUTE; node++) {
      if (!top || tree.kind(node) == Kinds.ATTRIBUTE) {
        out.append(' ');
        writeLeaf(node);
      }
    }
    if (node > end) {
      out.append("/>");
    } else {
      out.append('>');
      open.addFirst(new OpenElement(end, name));
    }
    return node;
  }

  /** Returns the URI of each prefix bound at an element, nearest first; "" is the default. */
  public static Map<String, String> namespacesInScope(TreeReader tree, int element) {
    Map<String, String> bindings = new LinkedHashMap<>();
    for (int above = element; above > 0; above = tree.parent(above)) {
      int end = tree.end(above);
      for (int node = above + 1; node <= end && tree.kind(node) == Kinds.NAMESPACE; node++) {
        bindings.putIfAbsent(tree.localName(tree.type(node)), tree.value(node));
      }
    }
    bindings.values().removeIf(String::isEmpty);
    return bindings;
  }

  private void writeLeaf(int node) throws IOException {
    String value = tree.value(node);
    switch (tree.kind(node)) {
      case Kinds.TEXT -> {
        if (textWriter == null) {
          escapeText(value, 0, value.length(), out);
        } else {
          textWriter.write(node, value, out);
        }
      }
      case Kinds.COMMENT -> out.append("<!--").append(value).append("-->");
      case Kinds.INSTRUCTION ->
          out.append("<?")
              .append(name(node))
              .append(value.isEmpty() ? "" : " ")
              .append(value)
              .append("?>");
      case Kinds.ATTRIBUTE -> writeQuoted(name(node), value);
      case Kinds.NAMESPACE -> writeDeclaration(name(node), value);
      default -> throw TreeFormat.corrupt("node " + node + " is of no known kind");
    }
  }

  private void writeDeclaration(String prefix, String uri) throws IOException {
    writeQuoted(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri);
  }

  private void writeQuoted(String name, String value) throws IOException {
    out.append(name).append("=\"");
    escape(value, 0, value.length(), true, out);
    out.append('"');
  }

  /** Returns a node's name as written, with its prefix. */
  private String name(int node) {
    int type = tree.type(node);
    int slot = type % CACHED_NAMES;
    String name = cachedNames[slot];
    if (name == null || cachedTypes[slot] != type) {
      String prefix = tree.prefix(type);
      name = prefix.isEmpty() ? tree.localName(type) : prefix + ':' + tree.localName(type);
      cachedTypes[slot] = type;
      cachedNames[slot] = name;
    }
    return name;
  }
}

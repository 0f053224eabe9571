package dev.xmlpath.internal.tree;

import dev.xmlpath.internal.tree.XmlBytes.Markup;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;

/**
 * Writes a node as XML that parses back to the same nodes. One serializer keeps its buffer and its
 * tags from node to node, and from tree to tree. For one thread.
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

  /** Takes the buffer's content, which ends with a whole character. */
  private interface Drain {
    void take(XmlBytes xml) throws IOException;
  }

  private interface TextNodes {
    void write(int node) throws IOException;
  }

  /**
   * What stands before and after the content or the value of a type's nodes. A start tag is always
   * closed, and an attribute replaces its last byte.
   */
  private record Tags(int kind, String prefix, Markup start, Markup end) {}

  private static final int DRAINED_BYTES = 1 << 14;
  private static final int KEPT_BYTES = 1 << 20;
  private static final int KEPT_NAMES = 1 << 12;
  private static final Markup NO_DECLARATIONS = Markup.of(">");
  private static final Markup EMPTY_END = Markup.of("/>");

  private final PerVocabulary<@Nullable Tags[]> knownTags =
      new PerVocabulary<>(vocabulary -> new Tags[vocabulary.size()]);

  /** By local name. Documents number their types differently, but mostly have the same ones. */
  private final Map<String, Tags> spelled = new HashMap<>();

  private final TextCopier text = new TextCopier(false);
  private final TextCopier values = new TextCopier(true);
  private XmlBytes xml = new XmlBytes();
  private TreeReader tree;
  private @Nullable Tags[] tags;

  /** The last node and the type of each element around the innermost open one. */
  private int[] open = new int[32];

  // The last element written at the top, the nearest one at or above it that declares a namespace
  // (0 for none), and the declarations in scope there.
  private int lastTop;
  private int declarer;
  private Markup declarations = NO_DECLARATIONS;

  public TreeSerializer(TreeReader tree) {
    this.tree = tree;
    tags = knownTags.get(tree.vocabulary());
  }

  /** To be called whenever the next node is of another tree, also if the reader is the same. */
  public void moveTo(TreeReader other) {
    tree = other;
    tags = knownTags.get(other.vocabulary());
    text.forgetTree();
    values.forgetTree();
    lastTop = 0;
    declarer = 0;
    declarations = NO_DECLARATIONS;
  }

  public static void write(TreeReader tree, int node, Appendable out) throws IOException {
    new TreeSerializer(tree).write(node, out);
  }

  /** As the other form, but hands each text node to {@code textWriter}. */
  public static void write(TreeReader tree, int node, Appendable out, TextWriter textWriter)
      throws IOException {
    TreeSerializer serializer = new TreeSerializer(tree);
    Drain drain = xml -> out.append(xml.text());
    serializer.stream(
        node,
        drain,
        text -> {
          serializer.drain(drain);
          textWriter.write(text, tree.value(text), out);
        });
  }

  public void write(int node, Appendable out) throws IOException {
    stream(node, bytes -> out.append(bytes.text()), null);
  }

  public void writeUtf8(int node, OutputStream out) throws IOException {
    stream(node, bytes -> out.write(bytes.bytes, 0, bytes.length), null);
  }

  public String toXml(int node) {
    try {
      writeSubtree(node, null, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String written = xml.text();
    empty();
    return written;
  }

  /** Writes a range of characters as element content. */
  public static void escapeText(CharSequence text, int from, int to, Appendable out)
      throws IOException {
    int written = from;
    for (int i = from; i < to; i++) {
      String reference = XmlBytes.reference(text.charAt(i), false);
      if (reference != null) {
        out.append(text, written, i).append(reference);
        written = i + 1;
      }
    }
    out.append(text, written, to);
  }

  private void stream(int node, Drain drain, @Nullable TextNodes texts) throws IOException {
    writeSubtree(node, drain, texts);
    drain(drain);
  }

  private void drain(Drain drain) throws IOException {
    drain.take(xml);
    empty();
  }

  private void empty() {
    if (xml.length > KEPT_BYTES) {
      xml = new XmlBytes();
    }
    xml.length = 0;
  }

  private void writeSubtree(int top, @Nullable Drain drain, @Nullable TextNodes texts)
      throws IOException {
    xml.length = 0;
    if (tree.isXml11() && (top == 0 || needsXml11(top))) {
      xml.add("<?xml version=\"1.1\"?>");
    }
    Tags own = tagsOf(tree.type(top));
    if (own.kind() >= Kinds.ATTRIBUTE) {
      // Alone, it has neither the space before it nor the end of a tag after it.
      writeAttribute(top, own);
      System.arraycopy(xml.bytes, 1, xml.bytes, 0, xml.length -= 2);
    } else {
      writeNodes(top, own.kind() == Kinds.ELEMENT && tree.declaresNamespaces(), drain, texts);
    }
  }

  private void writeNodes(
      int top, boolean declares, @Nullable Drain drain, @Nullable TextNodes texts)
      throws IOException {
    Markup inScope = declares ? declarationsInScope(top) : NO_DECLARATIONS;
    int textAt = tree.textOffset(top);
    int last = tree.end(top);
    int textLimit = last - top > TreeReader.RUN ? tree.textOffset(last + 1) : 0;
    int depth = 0;
    int openEnd = -1;
    int openType = 0;
    boolean inStartTag = false;
    for (int node = Math.max(top, 1); node <= last; node++) {
      int type = tree.type(node);
      Tags own = tagsOf(type);
      if (own.kind() == Kinds.TEXT) {
        if (texts == null) {
          textAt = copyText(textAt, node, textLimit);
        } else {
          texts.write(node);
        }
        inStartTag = false;
      } else if (own.kind() == Kinds.ELEMENT) {
        int end = tree.end(node);
        xml.add(own.start());
        if (node == top) {
          xml.length--;
          xml.add(inScope);
        }
        // Most elements hold one text node and nothing else.
        inStartTag = end != node + 1 || texts != null || tree.textOffset(end + 1) == textAt;
        if (inStartTag) {
          if (depth == open.length) {
            open = ArrayUtil.growExact(open, 2 * depth);
          }
          open[depth++] = openEnd;
          open[depth++] = openType;
          openEnd = end;
          openType = type;
        } else {
          node = end;
          textAt = copyText(textAt, node, textLimit);
          xml.add(own.end());
        }
      } else if (own.kind() < Kinds.ATTRIBUTE) {
        writeAside(node, own);
        inStartTag = false;
      } else if (own.kind() == Kinds.ATTRIBUTE || tree.parent(node) != top) {
        xml.length--;
        writeAttribute(node, own);
      }
      for (; openEnd == node; inStartTag = false) {
        xml.length -= inStartTag ? 1 : 0;
        xml.add(inStartTag ? EMPTY_END : tagsOf(openType).end());
        openType = open[--depth];
        openEnd = open[--depth];
      }
      if (xml.length >= DRAINED_BYTES && drain != null && !inStartTag) {
        drain(drain);
      }
    }
  }

  /** Writes a text node that starts at an offset, and returns where it ends. */
  private int copyText(int from, int node, int limit) {
    int to = tree.textOffset(node + 1);
    text.copy(tree.textPool(), from, to, limit, xml);
    return to;
  }

  private boolean needsXml11(int element) {
    if (tree.kind(element) != Kinds.ELEMENT) {
      return false;
    }
    for (int node = element + 1, last = tree.end(element); node <= last; node++) {
      int kind = tree.kind(node);
      if (kind == Kinds.NAMESPACE
          && !tree.hasText(node)
          && !tree.localName(tree.type(node)).isEmpty()) {
        return true;
      }
      if (kind != Kinds.ELEMENT
          && tree.value(node).chars().anyMatch(c -> c < ' ' && "\t\n\r".indexOf(c) < 0)) {
        return true;
      }
    }
    return false;
  }

  private Markup declarationsInScope(int element) {
    if (declarer > 0 && (tree.flags() & TreeFormat.FLAG_ROOT_DECLARES) != 0) {
      return declarations;
    }
    int above = element;
    while (above > 0 && !declares(above)) {
      above = tree.parent(above);
      // Neighbouring hits soon share an ancestor, from where the way up is known.
      if (declarer <= above && above <= lastTop && lastTop <= element) {
        above = declarer;
        break;
      }
    }
    lastTop = element;
    if (above != declarer) {
      declarer = above;
      XmlBytes all = new XmlBytes();
      namespacesInScope(tree, above)
          .forEach(
              (prefix, uri) -> {
                all.add(" " + declarationName(prefix) + "=\"");
                int start = all.length;
                all.add(uri);
                all.escapeFrom(start, true);
                all.add("\"");
              });
      declarations = Markup.of(all.text() + ">");
    }
    return declarations;
  }

  /** Declarations come right after their element. */
  private boolean declares(int element) {
    return element + 1 < tree.nodeCount() && tree.kind(element + 1) == Kinds.NAMESPACE;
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

  /** Writes an attribute or a namespace declaration. */
  private void writeAttribute(int node, Tags own) {
    xml.add(own.start());
    values.copy(tree.valuePool(), tree.valueOffset(node), tree.valueOffset(node + 1), 0, xml);
    xml.add(own.end());
  }

  /** Writes a comment or a processing instruction. */
  private void writeAside(int node, Tags own) {
    String value = tree.value(node);
    xml.add(own.start());
    xml.add(own.kind() == Kinds.INSTRUCTION && !value.isEmpty() ? " " + value : value);
    xml.add(own.end());
  }

  private Tags tagsOf(int type) {
    Tags known = tags[type];
    return known != null ? known : learn(type);
  }

  private Tags learn(int type) {
    int kind = tree.typeKind(type);
    String prefix = tree.prefix(type);
    String local = tree.localName(type);
    Tags known = spelled.get(local);
    if (known == null || known.kind() != kind || !known.prefix().equals(prefix)) {
      known = spell(kind, prefix, prefix.isEmpty() ? local : prefix + ':' + local);
      if (spelled.size() < KEPT_NAMES) {
        spelled.put(local, known);
      }
    }
    tags[type] = known;
    return known;
  }

  private static Tags spell(int kind, String prefix, String name) {
    return switch (kind) {
      case Kinds.ELEMENT -> tags(kind, prefix, "<" + name + ">", "</" + name + ">");
      case Kinds.DOCUMENT, Kinds.TEXT -> tags(kind, prefix, "", "");
      case Kinds.COMMENT -> tags(kind, prefix, "<!--", "-->");
      case Kinds.INSTRUCTION -> tags(kind, prefix, "<?" + name, "?>");
      case Kinds.ATTRIBUTE -> tags(kind, prefix, " " + name + "=\"", "\">");
      case Kinds.NAMESPACE -> tags(kind, prefix, " " + declarationName(name) + "=\"", "\">");
      default -> throw TreeFormat.corrupt("a node of kind " + kind);
    };
  }

  private static Tags tags(int kind, String prefix, String start, String end) {
    return new Tags(kind, prefix, Markup.of(start), Markup.of(end));
  }

  private static String declarationName(String prefix) {
    return prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
  }
}

package dev.xmlpath.internal.tree;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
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

  /** What stands before and after the content or the value of a type's nodes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Tags(int kind, long[] start, long[] end) {}

  private static final int DRAINED_BYTES = 1 << 14;
  private static final int KEPT_BYTES = 1 << 20;
  private static final long[] NO_MARKUP = XmlBytes.markup("");

  private final PerVocabulary<@Nullable Tags[]> knownTags =
      new PerVocabulary<>(vocabulary -> new Tags[vocabulary.size()]);
  private final TextCopier copier = new TextCopier();
  private XmlBytes xml = new XmlBytes();
  private TreeReader tree;
  private @Nullable Tags[] tags;

  /** The last node and the type of each open element. */
  private int[] open = new int[32];

  // The last element written at the top, the nearest one at or above it that declares a namespace
  // (0 for none), and the declarations in scope there.
  private int lastTop;
  private int declarer;
  private long[] declarations = NO_MARKUP;

  public TreeSerializer(TreeReader tree) {
    this.tree = tree;
    tags = knownTags.get(tree.vocabulary());
  }

  /** To be called whenever the next node is of another tree, also if the reader is the same. */
  public void moveTo(TreeReader other) {
    tree = other;
    tags = knownTags.get(other.vocabulary());
    copier.forgetTree();
    lastTop = 0;
    declarer = 0;
    declarations = NO_MARKUP;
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
    stream(node, bytes -> out.write(bytes.bytes(), 0, bytes.length()), null);
  }

  public String toXml(int node) {
    try {
      writeSubtree(node, null, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = xml.text();
    empty();
    return text;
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
    if (xml.length() > KEPT_BYTES) {
      xml = new XmlBytes();
    }
    xml.clear();
  }

  private void writeSubtree(int top, @Nullable Drain drain, @Nullable TextNodes texts)
      throws IOException {
    xml.clear();
    if (tree.isXml11() && (top == 0 || needsXml11(top))) {
      xml.add("<?xml version=\"1.1\"?>");
    }
    int depth = 0;
    int last = tree.end(top);
    copier.begin(tree, top, last);
    for (int node = Math.max(top, 1); node <= last; ) {
      int type = tree.type(node);
      Tags own = tagsOf(type);
      if (own.kind() == Kinds.ELEMENT) {
        int end = tree.end(node);
        xml.addMarkup(own.start());
        node = writeAttributes(node, end, node == top);
        if (node > end) {
          xml.add('/');
        } else {
          open = ArrayUtil.grow(open, depth + 2);
          open[depth++] = end;
          open[depth++] = type;
        }
        xml.add('>');
      } else if (own.kind() != Kinds.TEXT) {
        writeValued(node++, own);
      } else if (texts == null) {
        copier.copy(tree, node++, xml);
      } else {
        texts.write(node++);
      }
      for (; depth > 0 && open[depth - 2] < node; depth -= 2) {
        xml.addMarkup(tagsOf(open[depth - 1]).end());
      }
      if (drain != null && xml.length() >= DRAINED_BYTES) {
        drain(drain);
      }
    }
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

  /** Returns the node after the element's declarations and attributes. */
  private int writeAttributes(int element, int end, boolean top) {
    if (top && tree.declaresNamespaces()) {
      xml.addMarkup(declarationsInScope(element));
    }
    int node = element + 1;
    for (; node <= end; node++) {
      Tags own = tagsOf(tree.type(node));
      if (own.kind() < Kinds.ATTRIBUTE) {
        break;
      }
      if (!top || own.kind() == Kinds.ATTRIBUTE) {
        xml.add(' ');
        writeValued(node, own);
      }
    }
    return node;
  }

  private long[] declarationsInScope(int element) {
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
                int start = all.length();
                all.add(uri);
                all.escapeFrom(start, true);
                all.add('"');
              });
      declarations = XmlBytes.markup(all.text());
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

  /** Writes a node that is neither an element nor text. */
  private void writeValued(int node, Tags own) {
    xml.addMarkup(own.start());
    if (own.kind() == Kinds.INSTRUCTION && tree.hasText(node)) {
      xml.add(' ');
    }
    int start = xml.length();
    tree.appendValue(node, xml);
    if (own.kind() >= Kinds.ATTRIBUTE) {
      xml.escapeFrom(start, true);
    }
    xml.addMarkup(own.end());
  }

  private Tags tagsOf(int type) {
    Tags known = tags[type];
    if (known == null) {
      known = spell(type);
      tags[type] = known;
    }
    return known;
  }

  private Tags spell(int type) {
    String prefix = tree.prefix(type);
    String name = prefix.isEmpty() ? tree.localName(type) : prefix + ':' + tree.localName(type);
    int kind = tree.typeKind(type);
    return switch (kind) {
      case Kinds.ELEMENT -> tags(kind, "<" + name, "</" + name + ">");
      case Kinds.TEXT -> tags(kind, "", "");
      case Kinds.COMMENT -> tags(kind, "<!--", "-->");
      case Kinds.INSTRUCTION -> tags(kind, "<?" + name, "?>");
      case Kinds.ATTRIBUTE -> tags(kind, name + "=\"", "\"");
      case Kinds.NAMESPACE -> tags(kind, declarationName(name) + "=\"", "\"");
      default -> throw TreeFormat.corrupt("type " + type + " is of no known kind");
    };
  }

  private static Tags tags(int kind, String start, String end) {
    return new Tags(kind, XmlBytes.markup(start), XmlBytes.markup(end));
  }

  private static String declarationName(String prefix) {
    return prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
  }
}

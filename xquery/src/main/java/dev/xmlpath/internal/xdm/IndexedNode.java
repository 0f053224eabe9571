package dev.xmlpath.internal.xdm;

import dev.xmlpath.internal.tree.TreeReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.om.AtomicSequence;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.GNode;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.TreeInfo;
import net.sf.saxon.pattern.nodetest.NodePredicate;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.EmptyUnicodeString;
import net.sf.saxon.str.StringTool;
import net.sf.saxon.str.Twine8;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.NamespaceNode;
import net.sf.saxon.tree.iter.EmptyIterator;
import net.sf.saxon.tree.iter.PrependIterator;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.tree.wrapper.SpaceStrippedNode;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.StringValue;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/** A stored node as one of Saxon's: a tree and a number. Namespace nodes are Saxon's own. */
public sealed class IndexedNode implements NodeInfo permits FoundNode {
  /** In place of a code. Many nodes are only passed on, and their trees need not be opened. */
  static final int UNREAD = 0;

  private final IndexedTree tree;
  private final int number;
  private int code;

  IndexedNode(IndexedTree tree, int number, int code) {
    this.tree = tree;
    this.number = number;
    this.code = code;
  }

  /** The stored node behind an item, which a stylesheet may see without some white space. */
  public static @Nullable IndexedNode behind(@Nullable Item item) {
    Object node = item instanceof SpaceStrippedNode view ? view.getUnderlyingNode() : item;
    return node instanceof IndexedNode stored ? stored : null;
  }

  public final IndexedTree tree() {
    return tree;
  }

  public final int number() {
    return number;
  }

  /** How many nodes lie below this one. */
  public final int size() {
    return tree.reading().reader().size(number);
  }

  private int code() {
    if (code == UNREAD) {
      code = tree.reading().code(number);
    }
    return code;
  }

  private NodeName name() {
    IndexedTree.Reading reading = tree.reading();
    return reading.names().name(reading.reader().type(number));
  }

  @Override
  public final TreeInfo getTreeInfo() {
    return tree;
  }

  @Override
  public final int getNodeKind() {
    return NodeNames.kind(code());
  }

  @Override
  public final boolean hasFingerprint() {
    return true;
  }

  @Override
  public final int getFingerprint() {
    return NodeNames.fingerprint(code());
  }

  @Override
  public final String getLocalPart() {
    return name().getLocalPart();
  }

  @Override
  public final NamespaceUri getNamespaceUri() {
    return name().getNamespaceUri();
  }

  @Override
  public final String getPrefix() {
    return name().getPrefix();
  }

  @Override
  public final String getDisplayName() {
    return name().getDisplayName();
  }

  @Override
  public final String getStringValue() {
    return tree.reading().reader().value(number);
  }

  @Override
  public final UnicodeString getUnicodeStringValue() {
    return value(tree, number);
  }

  static UnicodeString value(IndexedTree tree, int node) {
    TreeReader reader = tree.reading().reader();
    BytesRefBuilder utf8 = tree.execution().scratch();
    reader.appendValue(node, utf8);
    byte[] bytes = utf8.bytes();
    int length = utf8.length();
    if (length == 0) {
      return EmptyUnicodeString.getInstance();
    }
    int signs = 0;
    for (int i = 0; i < length; i++) {
      signs |= bytes[i];
    }
    // ASCII is Latin-1 too, which Saxon holds as bytes.
    return signs >= 0
        ? new Twine8(Arrays.copyOf(bytes, length))
        : StringTool.fromCharSequence(new String(bytes, 0, length, StandardCharsets.UTF_8));
  }

  @Override
  public final AtomicSequence atomize() {
    int kind = getNodeKind();
    return kind == Type.COMMENT || kind == Type.PROCESSING_INSTRUCTION
        ? new StringValue(getUnicodeStringValue())
        : StringValue.makeUntypedAtomic(getUnicodeStringValue());
  }

  @Override
  public final @Nullable String getAttributeValue(NamespaceUri uri, String local) {
    IndexedTree.Reading reading = tree.reading();
    TreeReader reader = reading.reader();
    for (int node = number + 1, end = reader.end(number); node <= end; node++) {
      int type = reader.type(node);
      int kind = NodeNames.kind(reading.names().codes[type]);
      if (kind == Type.ATTRIBUTE) {
        NodeName name = reading.names().name(type);
        if (name.getLocalPart().equals(local) && name.hasURI(uri)) {
          return reader.value(node);
        }
      } else if (kind != Type.NAMESPACE) {
        break;
      }
    }
    return null;
  }

  @Override
  public final AttributeMap attributes() {
    return NodeCopier.attributes(tree.reading(), number);
  }

  @Override
  public final NamespaceMap getAllNamespaces() {
    return NodeCopier.namespacesInScope(tree.reading(), number);
  }

  @Override
  public final NamespaceBinding @Nullable [] getDeclaredNamespaces(NamespaceBinding[] buffer) {
    IndexedNode parent = getParent();
    return parent == null || getNodeKind() != Type.ELEMENT
        ? null
        : getAllNamespaces().getDifferences(parent.getAllNamespaces(), true);
  }

  @Override
  public final void copy(Receiver out, int options, Location location) throws XPathException {
    NodeCopier.copy(this, out, options, location);
  }

  @Override
  public final boolean isId() {
    TreeReader reader = tree.reading().reader();
    return reader.vocabulary().isId(reader.type(number));
  }

  @Override
  public final @Nullable IndexedNode getParent() {
    return number == 0 ? null : tree.node(tree.reading().reader().parent(number));
  }

  @Override
  public final NodeInfo getRoot() {
    return tree.getRootNode();
  }

  @Override
  public final boolean hasChildNodes() {
    TreeReader reader = tree.reading().reader();
    return reader.firstChild(number) <= reader.end(number);
  }

  @Override
  public final SequenceIterator iterateChildAxis(@Nullable NodePredicate test) {
    return AxisWalk.children(this, test);
  }

  @Override
  public final SequenceIterator iterateAttributeAxis(@Nullable NodePredicate test) {
    return AxisWalk.attributes(this, test);
  }

  @Override
  public final SequenceIterator iterateDescendantAxis(@Nullable NodePredicate test) {
    return AxisWalk.descendants(this, test);
  }

  @Override
  public final SequenceIterator iterateDescendantOrSelfAxis(@Nullable NodePredicate test) {
    SequenceIterator below = iterateDescendantAxis(test);
    return test == null || test.test(this) ? new PrependIterator(this, below) : below;
  }

  @Override
  public final SequenceIterator iterateFollowingSiblingAxis(@Nullable NodePredicate test) {
    return isChild() ? AxisWalk.followingSiblings(this, test) : EmptyIterator.INSTANCE;
  }

  @Override
  public final SequenceIterator iteratePrecedingSiblingAxis(@Nullable NodePredicate test) {
    return isChild() ? AxisWalk.precedingSiblings(this, test) : EmptyIterator.INSTANCE;
  }

  @Override
  public final SequenceIterator iterateFollowingAxis(@Nullable NodePredicate test) {
    return AxisWalk.following(this, test);
  }

  @Override
  public final SequenceIterator iteratePrecedingAxis(@Nullable NodePredicate test) {
    return AxisWalk.preceding(this, test);
  }

  private boolean isChild() {
    return number != 0 && getNodeKind() != Type.ATTRIBUTE;
  }

  @Override
  public final int compareOrder(GNode other) {
    if (other instanceof IndexedNode that && that.tree.equals(tree)) {
      return Integer.compare(number, that.number);
    } else if (other instanceof NamespaceNode namespace) {
      return -namespace.compareOrder(this);
    }
    return other instanceof NodeInfo node
        ? Long.compare(tree.getDocumentNumber(), node.getTreeInfo().getDocumentNumber())
        : -1;
  }

  @Override
  public final void generateId(StringBuilder id) {
    id.append('x').append(tree.rank()).append('n').append(number);
  }

  @Override
  public final String getSystemId() {
    return tree.uri();
  }

  @Override
  public final void setSystemId(String systemId) {
    throw new UnsupportedOperationException("a stored document's URI follows from its name");
  }

  @Override
  public final String getBaseURI() {
    return Navigator.getBaseURI(this, node -> false);
  }

  @Override
  public final Location saveLocation() {
    return this;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof IndexedNode that && number == that.number && tree.equals(that.tree);
  }

  @Override
  public final int hashCode() {
    return tree.rank() * 1_000_003 + number;
  }
}

package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.xdm.FoundNode;
import dev.xmlpath.search.Highlight;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import net.sf.saxon.event.Builder;
import net.sf.saxon.event.ProxyReceiver;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.CopyOptions;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NoNamespaceName;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SingletonAttributeMap;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.Untyped;

/** Copies a hit, with an element around each of the words that made it one. */
final class MarkedCopy extends ProxyReceiver {
  /** Not static: a name remembers its number in one pool. */
  private final NodeName match = new NoNamespaceName("data-match");

  private final NodeName element;
  private final Deque<Highlight.Mark> marks;

  /** How many characters of the hit's text have passed. */
  private int offset;

  private MarkedCopy(Receiver out, String element, List<Highlight.Mark> marks) {
    super(out);
    this.element = new NoNamespaceName(element);
    this.marks = new ArrayDeque<>(marks);
  }

  /** A text node gives a document of text and marks. Attributes and comments can hold none. */
  static NodeInfo of(FoundNode hit, String element, XPathContext context)
      throws XPathException, IOException {
    int kind = hit.getNodeKind();
    if (kind != Type.ELEMENT && kind != Type.DOCUMENT && kind != Type.TEXT) {
      return hit;
    }
    Builder builder = context.getController().makeBuilder();
    builder.setSystemId(hit.getBaseURI());
    Receiver out = new MarkedCopy(builder, element, hit.highlight().marks());
    out.open();
    if (kind == Type.TEXT) {
      out.startDocument(ReceiverOption.NONE);
    }
    hit.copy(out, CopyOptions.ALL_NAMESPACES, Loc.NONE);
    if (kind == Type.TEXT) {
      out.endDocument();
    }
    out.close();
    return builder.getCurrentRoot();
  }

  @Override
  public void characters(UnicodeString characters, Location location, int properties)
      throws XPathException {
    String text = characters.toString();
    int written = 0;
    while (!marks.isEmpty() && marks.getFirst().start() < offset + text.length()) {
      Highlight.Mark mark = marks.removeFirst();
      write(text, written, mark.start() - offset);
      AttributeInfo number =
          new AttributeInfo(
              match, BuiltInAtomicType.UNTYPED_ATOMIC, Integer.toString(mark.match()), Loc.NONE, 0);
      super.startElement(
          element,
          Untyped.INSTANCE,
          SingletonAttributeMap.of(number),
          NamespaceMap.emptyMap(),
          location,
          0);
      written = mark.end() - offset;
      write(text, mark.start() - offset, written);
      super.endElement();
    }
    write(text, written, text.length());
    offset += text.length();
  }

  private void write(String text, int from, int to) throws XPathException {
    if (from < to) {
      super.characters(StringView.tidy(text.substring(from, to)), Loc.NONE, ReceiverOption.NONE);
    }
  }
}

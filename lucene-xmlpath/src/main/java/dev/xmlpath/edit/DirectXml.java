package dev.xmlpath.edit;

import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;

/** Cuts an element, comment or processing instruction out of a statement, and parses it. */
final class DirectXml {
  private DirectXml() {}

  /** Returns the end of the node that starts at {@code start}. Only the nesting is checked. */
  static int end(String text, int start) {
    int depth = 0;
    int at = start;
    do {
      at = text.indexOf('<', at);
      if (at < 0) {
        throw new XPathException("this element is never closed", text, start);
      }
      if (text.startsWith("<!--", at)) {
        at = after(text, at, "<!--", "-->");
      } else if (text.startsWith("<![CDATA[", at)) {
        at = after(text, at, "<![CDATA[", "]]>");
      } else if (text.startsWith("<?", at)) {
        at = after(text, at, "<?", "?>");
      } else {
        boolean endTag = text.startsWith("</", at);
        at = afterTag(text, at);
        depth += endTag ? -1 : text.startsWith("/>", at - 2) ? 0 : 1;
      }
    } while (depth > 0);
    return at;
  }

  private static int after(String text, int start, String opening, String closing) {
    int close = text.indexOf(closing, start + opening.length());
    if (close < 0) {
      throw new XPathException("this never ends: expected " + closing, text, start);
    }
    return close + closing.length();
  }

  private static int afterTag(String text, int start) {
    for (int at = start; at < text.length(); ) {
      char c = text.charAt(at);
      if (c == '>') {
        return at + 1;
      }
      at = c == '"' || c == '\'' ? after(text, at, "'", String.valueOf(c)) : at + 1;
    }
    throw new XPathException("this tag never ends: expected >", text, start);
  }

  /** Parses a range of the statement, in which the context's namespaces are in scope. */
  static XmlContent parse(String text, int start, int end, XPathContext context) {
    Map<String, String> namespaces = new HashMap<>(context.namespaces());
    namespaces.remove(XMLConstants.XML_NS_PREFIX);
    namespaces.put("", context.defaultNamespace());
    try {
      return XmlContent.parse(text.substring(start, end), namespaces);
    } catch (XmlException e) {
      int lineStart = start;
      for (int line = 1; line < e.line(); line++) {
        lineStart = Math.max(lineStart, text.indexOf('\n', lineStart) + 1);
      }
      int position = Math.min(end - 1, lineStart + Math.max(0, e.column() - 1));
      throw new XPathException("ill-formed XML: " + e.reason(), text, position);
    }
  }
}

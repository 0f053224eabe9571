package dev.xmlpath.edit;

import dev.xmlpath.internal.syntax.XmlNames;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlTree;
import java.util.Locale;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/** XML's rules for the name and the value of one node. A breach is an {@link EditException}. */
final class WellFormed {
  private WellFormed() {}

  static void checkName(QName name, int kind) {
    String prefix = name.getPrefix();
    String uri = name.getNamespaceURI();
    String local = name.getLocalPart();
    if (!isName(local) || !(prefix.isEmpty() || isName(prefix))) {
      throw new EditException("'" + written(name) + "' is not an XML name");
    }
    checkCharacters(uri, false);
    if (kind == Kinds.INSTRUCTION && (!uri.isEmpty() || local.equalsIgnoreCase("xml"))) {
      throw new EditException("a processing instruction cannot be named 'xml' or have a namespace");
    }
    if (prefix.equals(XMLConstants.XMLNS_ATTRIBUTE)
        || uri.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI)
        || (kind == Kinds.ATTRIBUTE
            && uri.isEmpty()
            && local.equals(XMLConstants.XMLNS_ATTRIBUTE))) {
      throw new EditException("'xmlns' is reserved; namespaces are declared as names need them");
    }
    if (!prefix.isEmpty() && uri.isEmpty()) {
      throw new EditException("the prefix of '" + written(name) + "' has no namespace");
    }
  }

  /** The reader allows fewer letters than XPath does, and must be able to read the result. */
  private static boolean isName(String name) {
    try {
      return XmlNames.isLocalName(name)
          && (name.chars().allMatch(c -> c < 0x80)
              || XmlTree.parse("<" + name + "/>").toXml().contains(name));
    } catch (XmlException unreadable) {
      return false;
    }
  }

  static String written(QName name) {
    return (name.getPrefix().isEmpty() ? "" : name.getPrefix() + ':') + name.getLocalPart();
  }

  static void checkValue(String value, int kind, boolean xml11) {
    checkCharacters(value, xml11);
    if (kind == Kinds.COMMENT && (value.contains("--") || value.endsWith("-"))) {
      throw new EditException("a comment cannot contain '--' or end in '-'");
    }
    if (kind == Kinds.INSTRUCTION && value.contains("?>")) {
      throw new EditException("a processing instruction cannot contain '?>'");
    }
    if (kind == Kinds.COMMENT || kind == Kinds.INSTRUCTION) {
      for (int i = 0; i < value.length(); i++) {
        if (needsReference(value.charAt(i), xml11)) {
          throw notAllowed(value.charAt(i), "a comment or processing instruction");
        }
      }
    }
  }

  private static boolean needsReference(char c, boolean xml11) {
    return c == '\r'
        || (xml11 && c != '\t' && c != '\n' && (Character.isISOControl(c) || c == 0x2028));
  }

  static void checkCharacters(String text, boolean xml11) {
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (c == 0 || c == 0xFFFE || c == 0xFFFF || (c >= 0xD800 && c <= 0xDFFF)) {
        throw notAllowed(c, "XML");
      }
      if (c < ' ' && !xml11 && !isSpace(c)) {
        throw notAllowed(c, "XML 1.0");
      }
      i += Character.charCount(c);
    }
  }

  static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
  }

  private static EditException notAllowed(int c, String where) {
    return new EditException(
        String.format(Locale.ROOT, "the character U+%04X is not allowed in %s", c, where));
  }

  static String describe(int kind) {
    return switch (kind) {
      case Kinds.DOCUMENT -> "the document node";
      case Kinds.ELEMENT -> "an element";
      case Kinds.TEXT -> "a text node";
      case Kinds.COMMENT -> "a comment";
      case Kinds.INSTRUCTION -> "a processing instruction";
      case Kinds.ATTRIBUTE -> "an attribute";
      default -> "a namespace node";
    };
  }
}

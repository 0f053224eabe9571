package dev.xmlpath.xml;

import java.util.Locale;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The fifth edition of XML 1.0 has the names of XML 1.1, but Woodstox knows only the fourth's. So
 * it runs as for XML 1.1, and what that lets pass too much is refused here.
 */
final class FifthEdition {
  private FifthEdition() {}

  /** The two signs among the Latin letters, and the planes for private use. */
  static boolean isBarredFromNames(char c) {
    return c == 0xD7 || c == 0xF7 || (c >= 0xDB80 && c <= 0xDBFF);
  }

  static void check(XMLStreamReader in, int event, boolean xml11) throws Refusal {
    if (event == XMLStreamConstants.START_ELEMENT) {
      checkName(in.getLocalName());
      for (int i = in.getNamespaceCount() - 1; i >= 0; i--) {
        checkName(in.getNamespacePrefix(i));
        checkText(Parser.orEmpty(in.getNamespaceURI(i)), xml11);
      }
      for (int i = in.getAttributeCount() - 1; i >= 0; i--) {
        checkName(in.getAttributeLocalName(i));
        checkText(in.getAttributeValue(i), xml11);
      }
    } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
      checkName(in.getPITarget());
    } else if (event == XMLStreamConstants.CHARACTERS && !xml11) {
      char[] text = in.getTextCharacters();
      for (int i = in.getTextStart(), end = i + in.getTextLength(); i < end; i++) {
        checkCharacter(text[i]);
      }
    }
  }

  static void checkText(CharSequence text, boolean xml11) throws Refusal {
    for (int i = 0; !xml11 && i < text.length(); i++) {
      checkCharacter(text.charAt(i));
    }
  }

  /** Whether only XML 1.1 has this character, and only as a reference. */
  static boolean isControl(char c) {
    return c < ' ' && c != '\n' && c != '\t' && c != '\r';
  }

  private static void checkCharacter(char c) throws Refusal {
    if (isControl(c)) {
      throw new Refusal(
          Characters.codePoint(c) + " is not allowed in XML 1.0, not even as a reference");
    }
  }

  private static void checkName(@Nullable String name) throws Refusal {
    for (int i = 0; name != null && i < name.length(); i++) {
      if (isBarredFromNames(name.charAt(i))) {
        throw new Refusal(
            String.format(
                Locale.ROOT, "the name \"%s\" may not hold U+%04X", name, name.codePointAt(i)));
      }
    }
  }
}

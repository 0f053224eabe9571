package dev.xmlpath.internal.server;

import dev.xmlpath.search.NodeHit;
import java.io.IOException;
import java.io.Writer;

/**
 * The start of a text that may be as large as a document.
 *
 * @param cut whether there is more
 */
record Excerpt(String text, boolean cut) {
  /** Stops the serializer. */
  private static final class Enough extends IOException {
    private static final long serialVersionUID = 1L;
  }

  static Excerpt of(String text, int most) {
    if (text.length() <= most) {
      return new Excerpt(text, false);
    }
    boolean splitsPair = most > 0 && Character.isHighSurrogate(text.charAt(most - 1));
    return new Excerpt(text.substring(0, splitsPair ? most - 1 : most), true);
  }

  /** Reads little more of the node than it returns. */
  static Excerpt ofXml(NodeHit hit, int most) throws IOException {
    StringBuilder xml = new StringBuilder();
    try {
      hit.writeXml(
          new Writer() {
            @Override
            public void write(char[] chars, int offset, int length) throws Enough {
              if (xml.append(chars, offset, length).length() > most) {
                throw new Enough();
              }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
          });
      return new Excerpt(xml.toString(), false);
    } catch (Enough e) {
      return of(xml.toString(), most);
    }
  }
}

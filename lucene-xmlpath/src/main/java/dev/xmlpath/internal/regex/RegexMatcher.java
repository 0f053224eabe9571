package dev.xmlpath.internal.regex;

import org.apache.lucene.util.BytesRef;

/** Searches well-formed UTF-8 for one pattern. For one thread. */
public interface RegexMatcher {

  /**
   * Whether the pattern matches anywhere in a range of bytes, which is the whole text to anchors.
   *
   * @throws dev.xmlpath.xpath.XPathException if backtracking takes too many steps
   */
  boolean find(byte[] utf8, int from, int to);

  default boolean find(BytesRef text) {
    return find(text.bytes, text.offset, text.offset + text.length);
  }
}

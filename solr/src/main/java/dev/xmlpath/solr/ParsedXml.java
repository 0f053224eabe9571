package dev.xmlpath.solr;

import dev.xmlpath.xml.XmlTree;

/**
 * A field's value whose tree is at hand, so that it is not parsed again. To the update log it is a
 * string like any other.
 */
record ParsedXml(String text, XmlTree tree) implements CharSequence {
  @Override
  public int length() {
    return text.length();
  }

  @Override
  public char charAt(int index) {
    return text.charAt(index);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}

package dev.xmlpath.internal.token;

import java.util.Comparator;

/** The name of an element or attribute. The URI is empty for no namespace. */
public record Name(boolean attribute, String uri, String local) implements Comparable<Name> {

  private static final Comparator<Name> ORDER =
      Comparator.comparing(Name::attribute).thenComparing(Name::uri).thenComparing(Name::local);

  /**
   * Returns this name as terms spell it, which is this name unless a part has thousands of
   * characters. Compare what {@link XmlTerms#rootedName} returns with this form.
   */
  public Name shortened() {
    return new Name(attribute, TermWriter.shorten(uri), TermWriter.shorten(local));
  }

  @Override
  public int compareTo(Name other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return (attribute ? "@" : "") + (uri.isEmpty() ? "" : "Q{" + uri + "}") + local;
  }
}

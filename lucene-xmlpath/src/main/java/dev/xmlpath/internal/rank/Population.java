package dev.xmlpath.internal.rank;

import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a node is ranked among.
 *
 * @param name that of all its elements or attributes, or null for the document nodes
 */
record Population(@Nullable Name name) {

  static final Population DOCUMENTS = new Population(null);

  /** Of a type of document, element or attribute node. */
  static Population of(Vocabulary vocabulary, int type) {
    int kind = vocabulary.kind(type);
    return kind == Kinds.DOCUMENT
        ? DOCUMENTS
        : new Population(
            new Name(kind == Kinds.ATTRIBUTE, vocabulary.uri(type), vocabulary.localName(type))
                .shortened());
  }

  boolean isOfAttributes() {
    return name != null && name.attribute();
  }

  @Override
  public String toString() {
    return name == null ? "documents" : name + (name.attribute() ? " attributes" : " elements");
  }
}

package dev.xmlpath.xml;

import dev.xmlpath.internal.tree.TreeBuilder;
import java.io.Closeable;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** A document as StAX events: as it is parsed, or with its includes expanded. */
interface Events extends Closeable {
  /** Moves on. Every kind of text within the root element is {@code CHARACTERS}. */
  int next() throws XMLStreamException, IOException;

  /** The number of open elements. */
  int depth();

  /** The current element's local name. */
  String localName();

  /** The current element's namespace, or "". */
  String uri();

  /** What a prefix is bound to at the current element. */
  @Nullable String uriOf(String prefix);

  /** Returns a copy of the current start tag. */
  StartTag tag();

  /** The length of the current text, white space aside. */
  long visibleCharacters();

  /** Adds the current event to a tree. */
  void copy(int event, TreeBuilder tree);
}

package dev.xmlpath.explore;

import dev.xmlpath.search.NodeQuery;
import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A part of the cube of document, path and word. Immutable: start from {@link #ALL}. Documents are
 * chosen by {@link XmlExplorer#withFilter}.
 */
public final class WordSlice {

  /** Every word of every element. */
  public static final WordSlice ALL = new WordSlice(null, null);

  final @Nullable NodeQuery path;
  final @Nullable String word;

  private WordSlice(@Nullable NodeQuery path, @Nullable String word) {
    this.path = path;
    this.word = word;
  }

  /**
   * Keeps the words that belong to the elements that a query selects. Those of their child elements
   * belong to the children, so for all words below {@code a}, select {@code
   * //a/descendant-or-self::*}. The words of attributes are listed only if it selects attributes.
   *
   * @throws XPathException if the query gives no nodes
   */
  public WordSlice withPath(NodeQuery query) {
    if (query instanceof XmlPathQuery xpath && !xpath.selectsNodes()) {
      throw new XPathException("expected a path to elements or attributes, such as //TITLE");
    }
    return new WordSlice(Objects.requireNonNull(query), word);
  }

  /** Keeps one word: the terms that the index's analyzers make of it, and the text as it is. */
  public WordSlice withWord(String text) {
    return new WordSlice(path, Objects.requireNonNull(text));
  }
}

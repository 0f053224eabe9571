package dev.xmlpath.internal.storage;

/**
 * The bytes of one XML field in one leaf, by part. Words are not among the parts: they share the
 * stock format's files with other fields.
 */
public interface FieldSizes {

  /** The encoded trees with their text and word maps, and the table that finds them. */
  long treeBytes();

  /** The dictionary of element, segment and value terms, with the short lists that it holds. */
  long dictionaryBytes();

  /** The lists that are too long for the dictionary. */
  long pairBytes();
}

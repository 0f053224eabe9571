package dev.xmlpath.internal.store;

/** The postings format of the XML field. Commit data holds these names, so they cannot change. */
public enum FieldStorage {
  XMLPATH,
  STOCK
}

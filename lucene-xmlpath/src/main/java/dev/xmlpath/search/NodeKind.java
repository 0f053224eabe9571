package dev.xmlpath.search;

/** The seven kinds of node that XPath knows. */
public enum NodeKind {
  // In the order of the tree's own numbers.
  /** The node above the root element. */
  DOCUMENT,
  /** An element. */
  ELEMENT,
  /** A run of text. */
  TEXT,
  /** A comment. */
  COMMENT,
  /** A processing instruction. */
  PROCESSING_INSTRUCTION,
  /** An attribute. */
  ATTRIBUTE,
  /** A prefix that is in scope at an element. */
  NAMESPACE
}

package dev.xmlpath.label;

/** Which label of its node a token carries in its payload. */
public enum LabelKind {
  /** The FXE label, which survives edits. */
  FXE,
  /** The Dewey number, which counts sibling elements. */
  DEWEY,
  /** No label: the smallest index on a stock codec. Hits still know both of their labels. */
  NONE
}

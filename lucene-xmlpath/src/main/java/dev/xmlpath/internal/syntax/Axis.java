package dev.xmlpath.internal.syntax;

/** The thirteen axes. */
public enum Axis {
  CHILD,
  DESCENDANT,
  DESCENDANT_OR_SELF,
  SELF,
  PARENT,
  ANCESTOR,
  ANCESTOR_OR_SELF,
  FOLLOWING_SIBLING,
  PRECEDING_SIBLING,
  FOLLOWING,
  PRECEDING,
  ATTRIBUTE,
  NAMESPACE
}

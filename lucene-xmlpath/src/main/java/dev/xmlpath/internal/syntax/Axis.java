package dev.xmlpath.internal.syntax;

import java.util.Locale;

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
  NAMESPACE;

  /** The name in a query. */
  public String xpathName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether positions count against document order. */
  public boolean isReverse() {
    return switch (this) {
      case PARENT, ANCESTOR, ANCESTOR_OR_SELF, PRECEDING, PRECEDING_SIBLING -> true;
      default -> false;
    };
  }

  /** The kind of node that a name test selects. */
  public NodeTest.Kind principalKind() {
    return switch (this) {
      case ATTRIBUTE -> NodeTest.Kind.ATTRIBUTE;
      case NAMESPACE -> NodeTest.Kind.NAMESPACE;
      default -> NodeTest.Kind.ELEMENT;
    };
  }
}

package dev.xmlpath.internal.syntax;

import dev.xmlpath.internal.token.Name;
import org.jspecify.annotations.Nullable;

/**
 * What a step asks of a node. A name test has its axis's principal kind.
 *
 * @param uri the namespace, empty for none, or null for any
 * @param local the local name or instruction target, or null for any
 */
public record NodeTest(Kind kind, @Nullable String uri, @Nullable String local) {

  /** {@code node()}. */
  public static final NodeTest ANY = new NodeTest(Kind.NODE, null, null);

  /** The one name that passes, as terms spell it; null for a wildcard or a test of a kind. */
  public @Nullable Name name() {
    boolean attribute = kind == Kind.ATTRIBUTE;
    return (attribute || kind == Kind.ELEMENT) && uri != null && local != null
        ? new Name(attribute, uri, local).shortened()
        : null;
  }

  /** The kind of node that passes; {@link #NODE} is any. */
  public enum Kind {
    NODE,
    ELEMENT,
    ATTRIBUTE,
    NAMESPACE,
    TEXT,
    COMMENT,
    INSTRUCTION
  }
}

package dev.xmlpath.internal.syntax;

/**
 * A piece of a query.
 *
 * @param text as written; for a string or variable its value or name; for {@link Kind#BAD} what is
 *     wrong
 */
record Token(Kind kind, String text, int start, int end) {

  enum Kind {
    /** A name in any form: {@code a}, {@code p:a}, {@code p:*}, {@code *:a}, {@code Q{u}a}. */
    NAME,
    STRING,
    NUMBER,
    VARIABLE,
    SYMBOL,
    /** Not an error until the parser needs it: it may lie beyond an embedded expression. */
    BAD,
    END
  }

  /** Whether this is the given symbol or word. */
  boolean is(String expected) {
    return (kind == Kind.SYMBOL || kind == Kind.NAME) && text.equals(expected);
  }
}

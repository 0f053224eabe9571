package dev.xmlpath.internal.tree;

/** The kinds of node, as stored. */
public final class Kinds {
  public static final int DOCUMENT = 0;
  public static final int ELEMENT = 1;
  public static final int TEXT = 2;
  public static final int COMMENT = 3;

  /** A processing instruction; its local name is the target. */
  public static final int INSTRUCTION = 4;

  public static final int ATTRIBUTE = 5;

  /** A namespace declaration; its local name is the prefix, its value the URI ("" undeclares). */
  public static final int NAMESPACE = 6;

  private Kinds() {}
}

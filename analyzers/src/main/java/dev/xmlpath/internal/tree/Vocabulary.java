package dev.xmlpath.internal.tree;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The types of a tree's nodes: for each number, a kind and a name. Immutable, and for any thread.
 *
 * <p>The records of a leaf in our format share one, with types that a given record may not use.
 * Other documents with the same types in the same order mostly get the same object too. So what is
 * learnt about one can be kept by identity, in a {@link PerVocabulary}. Only speed may depend on
 * that.
 */
public final class Vocabulary {
  static final int PREFIX = 0;
  static final int URI = 1;
  static final int LOCAL = 2;
  static final int PARTS = 3;

  private final byte[] bytes;
  private final byte[] kinds;
  private final int[] names;

  /** For each type and part, where its UTF-8 starts and ends. */
  private final int[] spans;

  /** Filled on demand. Threads may race, since strings are immutable. */
  private final @Nullable String[] strings;

  private final boolean declaresNamespaces;

  Vocabulary(byte[] bytes, byte[] kinds, int[] names, int[] spans) {
    this.bytes = bytes;
    this.kinds = kinds;
    this.names = names;
    this.spans = spans;
    strings = new String[kinds.length * PARTS];
    boolean any = false;
    for (byte kind : kinds) {
      any |= kind == Kinds.NAMESPACE;
    }
    declaresNamespaces = any;
  }

  /** The number of types. */
  public int size() {
    return kinds.length;
  }

  /** Returns one of {@link Kinds}. */
  public int kind(int type) {
    return kinds[type] & TreeFormat.KIND_MASK;
  }

  /** Tells whether the type is that of an attribute of type ID. */
  public boolean isId(int type) {
    return (kinds[type] & TreeFormat.ID_FLAG) != 0;
  }

  /** False only if the text children of this type's nodes are all white space. */
  public boolean mayHaveOwnText(int type) {
    return (kinds[type] & TreeFormat.NO_TEXT_FLAG) == 0;
  }

  /** Returns the first type with the same kind, URI and local name, whatever its prefix. */
  public int name(int type) {
    return names[type];
  }

  /** Returns the prefix, or "". */
  public String prefix(int type) {
    return string(type * PARTS + PREFIX);
  }

  /** Returns the namespace URI, or "". */
  public String uri(int type) {
    return string(type * PARTS + URI);
  }

  /** Returns the local name, or "". */
  public String localName(int type) {
    return string(type * PARTS + LOCAL);
  }

  public boolean hasLocalName(int type, byte[] utf8) {
    return spells(type * PARTS + LOCAL, utf8);
  }

  public boolean hasUri(int type, byte[] utf8) {
    return spells(type * PARTS + URI, utf8);
  }

  /** Tells whether any type is a namespace declaration. */
  public boolean declaresNamespaces() {
    return declaresNamespaces;
  }

  /** The bytes that it was decoded from: do not change them. */
  byte[] bytes() {
    return bytes;
  }

  /** About the memory that it takes once all its strings are made. */
  long weight() {
    return 200 + 2L * bytes.length + 100L * kinds.length;
  }

  private boolean spells(int part, byte[] utf8) {
    return Arrays.equals(bytes, spans[2 * part], spans[2 * part + 1], utf8, 0, utf8.length);
  }

  private String string(int part) {
    String string = strings[part];
    if (string == null) {
      int start = spans[2 * part];
      int length = spans[2 * part + 1] - start;
      string = length == 0 ? "" : new String(bytes, start, length, StandardCharsets.UTF_8);
      strings[part] = string;
    }
    return string;
  }
}

package dev.xmlpath.internal.plan;

import dev.xmlpath.internal.token.Name;
import dev.xmlpath.internal.tree.Kinds;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of some nodes before any is read.
 *
 * @param kinds a bit for each of {@link Kinds} that they may have
 * @param name the name that all have, if they do
 * @param paths the summary's paths that they may lie on, if known; not to be changed
 * @param size about how many there are in the leaf, predicates aside
 */
public record Shape(int kinds, @Nullable Name name, @Nullable BitSet paths, double size) {
  public static final int DOCUMENT = 1 << Kinds.DOCUMENT;
  public static final int ELEMENT = 1 << Kinds.ELEMENT;
  public static final int ATTRIBUTE = 1 << Kinds.ATTRIBUTE;
  static final int NAMESPACE = 1 << Kinds.NAMESPACE;

  /** The kinds that have neither a path nor a term. */
  static final int UNNAMED = 1 << Kinds.TEXT | 1 << Kinds.COMMENT | 1 << Kinds.INSTRUCTION;

  boolean mayBe(int someKinds) {
    return (kinds & someKinds) != 0;
  }

  public boolean mayBeNamespace() {
    return mayBe(NAMESPACE);
  }

  boolean isEmpty() {
    return kinds == 0 || (paths != null && paths.isEmpty());
  }

  /** The shape of nodes that have this shape or the other. */
  Shape or(Shape other) {
    BitSet both = null;
    if (paths != null && other.paths != null) {
      both = (BitSet) paths.clone();
      both.or(other.paths);
    }
    return new Shape(
        kinds | other.kinds,
        Objects.equals(name, other.name) ? name : null,
        both,
        size + other.size);
  }
}

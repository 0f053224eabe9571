package dev.xmlpath.edit;

/**
 * Where new nodes go, relative to a target. New attributes always follow the other attributes:
 * those of the target's parent for {@link #BEFORE} and {@link #AFTER}, otherwise those of the
 * target.
 */
public enum InsertPosition {
  /** As the target's preceding siblings. */
  BEFORE,
  /** As the target's following siblings. */
  AFTER,
  /** As the target's first children. */
  FIRST,
  /** As the target's last children. */
  LAST
}

package dev.xmlpath.internal.match;

/** How a selection holds, from worst to best. */
public enum Outcome {
  NO,
  /** It holds only because words are absent, so no window or anchor can be placed on it. */
  EMPTY,
  FOUND;

  static Outcome of(boolean found) {
    return found ? FOUND : NO;
  }

  Outcome or(Outcome other) {
    return compareTo(other) >= 0 ? this : other;
  }
}

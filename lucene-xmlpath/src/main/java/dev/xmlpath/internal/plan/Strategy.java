package dev.xmlpath.internal.plan;

/** How paths are covered with segments. All give the same answers; two exist to be measured. */
public enum Strategy {
  /** By estimated cost, with the structure summary. */
  COST,
  /** One list for each name, and a join for each step. */
  NAMES,
  /** The longest indexed segment from the left, as in the multi-level paper. */
  LEFT_TO_RIGHT
}

package dev.xmlpath.internal.storage;

import java.io.IOException;

/**
 * The element pairs of one term in the document that its {@code PostingsEnum} is on, as three
 * columns sorted by node. The {@code XmlPath} format's enums implement this; with any other format
 * the same numbers are decoded from payloads.
 *
 * <p>Pairs are numbered from 0 to {@code freq() - 1} and may be read in any order and repeatedly.
 * Reading near the last read is cheapest. The enum must have been asked for positions.
 */
public interface PairColumns {

  /** Copies the nodes of pairs {@code from} (inclusive) to {@code to} (exclusive). */
  void readNodes(int from, int to, int[] target, int offset) throws IOException;

  /** Copies the number of nodes below each node, attributes included. */
  void readSizes(int from, int to, int[] target, int offset) throws IOException;

  /** Copies the upper node of each pair: the first of a leaf, otherwise the parent. */
  void readUppers(int from, int to, int[] target, int offset) throws IOException;

  /** Returns the first pair from {@code from} on whose node is at least {@code node}, or freq. */
  int seek(int from, int node) throws IOException;
}

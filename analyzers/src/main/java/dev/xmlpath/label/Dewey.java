package dev.xmlpath.label;

import dev.xmlpath.internal.label.SortableInts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;

/**
 * Where an element is now: its position among its sibling elements, after those of its ancestors.
 * {@code 1.3.2} is the second element in the third element in the root. Ordered as the elements
 * are.
 *
 * <p>Only elements are counted. Any other node has the number of its parent, and the document's
 * number is empty. Use a {@link Label} to tell such nodes apart, or to name a node across edits.
 *
 * @param positions one for each level from the root element down, each at least 1
 */
public record Dewey(List<Integer> positions) implements Comparable<Dewey> {

  /** Copies and checks the positions. */
  public Dewey {
    positions = List.copyOf(positions);
    for (int position : positions) {
      if (position < 1) {
        throw new IllegalArgumentException("a Dewey position is at least 1, not " + position);
      }
    }
  }

  /**
   * Parses the text form.
   *
   * @throws IllegalArgumentException if the text is no Dewey number
   */
  public static Dewey parse(String text) {
    List<Integer> positions = new ArrayList<>();
    if (!text.isEmpty()) {
      for (String part : text.split("\\.", -1)) {
        if (!part.matches("[1-9][0-9]{0,9}") || Long.parseLong(part) > Integer.MAX_VALUE) {
          throw new IllegalArgumentException(
              "'" + text + "' is not a Dewey number: expected positions from 1, as in 1.3.2");
        }
        positions.add(Integer.parseInt(part));
      }
    }
    return new Dewey(positions);
  }

  /**
   * Reads a byte form.
   *
   * @throws IllegalArgumentException if the bytes are not what {@link #toBytes} gives
   */
  public static Dewey fromBytes(BytesRef bytes) {
    List<Integer> positions = new ArrayList<>();
    int end = bytes.offset + bytes.length;
    int next = bytes.offset;
    while (next < end && next + SortableInts.length(bytes.bytes[next]) <= end) {
      positions.add(SortableInts.read(bytes.bytes, next));
      next += SortableInts.length(bytes.bytes[next]);
    }
    Dewey dewey = new Dewey(positions);
    if (!dewey.toBytes().bytesEquals(bytes)) {
      throw new IllegalArgumentException("not the byte form of a Dewey number");
    }
    return dewey;
  }

  /** Returns the byte form, which sorts in document order. */
  public BytesRef toBytes() {
    BytesRefBuilder out = new BytesRefBuilder();
    for (int position : positions) {
      SortableInts.append(position, out);
    }
    return out.toBytesRef();
  }

  /** Tells whether the other element is below this one. */
  public boolean isAncestorOf(Dewey other) {
    return positions.size() < other.positions.size()
        && positions.equals(other.positions.subList(0, positions.size()));
  }

  /** Compares in document order. */
  @Override
  public int compareTo(Dewey other) {
    for (int i = 0; i < Math.min(positions.size(), other.positions.size()); i++) {
      int order = positions.get(i).compareTo(other.positions.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(positions.size(), other.positions.size());
  }

  /** Returns the text form, which {@link #parse} reads. */
  @Override
  public String toString() {
    return positions.stream().map(String::valueOf).collect(Collectors.joining("."));
  }
}

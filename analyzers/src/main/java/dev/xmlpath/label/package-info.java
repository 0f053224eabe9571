/**
 * Names for nodes: labels, which survive edits, and Dewey numbers, which tell where a node is now.
 *
 * <pre>{@code
 * Label act = Label.parse("1.11");
 * Label line = Label.parse("1.11.110.1");
 * act.isAncestorOf(line);        // true, with no document at hand
 * act.compareTo(line) < 0;       // document order
 * Label.fromBytes(line.toBytes()).equals(line);
 * }</pre>
 *
 * <p>A {@link dev.xmlpath.label.Label} follows the FXE scheme of Hye-Kyeong Ko (2023). It is the
 * parent's label and one more <i>step</i>, a string of bits. Steps are ordered {@code x0… < x <
 * x1…}, so there is room between any two and an insertion never changes another node's label.
 * Children start as {@code 1}, {@code 11}, {@code 111}; after the eighth, steps grow only
 * logarithmically. The steps of a freshly loaded document depend on position alone and take no
 * space in the index.
 *
 * <p>A {@link dev.xmlpath.label.Dewey} number lists the positions of an element and its ancestors
 * among their sibling elements, as in {@code 1.3.2}. It changes when an element is inserted or
 * deleted before one of them.
 */
@NullMarked
package dev.xmlpath.label;

import org.jspecify.annotations.NullMarked;

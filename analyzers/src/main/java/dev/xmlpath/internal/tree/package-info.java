/**
 * The compact tree that holds one XML document, in memory and in the index alike. Not API.
 *
 * <p>A {@link dev.xmlpath.internal.tree.TreeBuilder} takes parser events and gives bytes, which a
 * {@link dev.xmlpath.internal.tree.TreeReader} reads in place: nothing is unpacked, so a look at
 * one node of a large document touches a few cache lines. {@code TreeFormat} describes the bytes,
 * and {@code RecordFormat} those of a small tree.
 *
 * <p>A node is its number in preorder, and node 0 is the document. After an element come its
 * namespace declarations, then its attributes, then its children, so a subtree is a range of
 * numbers and the next sibling is the node after that range. Text nodes are never empty or
 * adjacent. Nothing here recurses, so depth costs no stack.
 */
@NullMarked
package dev.xmlpath.internal.tree;

import org.jspecify.annotations.NullMarked;

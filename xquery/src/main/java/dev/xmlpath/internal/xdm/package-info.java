/**
 * Stored nodes as Saxon's nodes, read in place.
 *
 * <p>A {@link dev.xmlpath.internal.xdm.Catalog} lists a collection's documents in the order of
 * their names; a document's place in it is its <em>rank</em>. One run of a query or stylesheet is
 * an {@link dev.xmlpath.internal.xdm.Execution}, which makes an {@link
 * dev.xmlpath.internal.xdm.IndexedTree} for each document that it meets. An {@link
 * dev.xmlpath.internal.xdm.IndexedNode} is such a tree and a number. Only a few hundred trees have
 * a reader at a time, so a million nodes of a million documents cost little more than their
 * objects.
 */
@NullMarked
package dev.xmlpath.internal.xdm;

import org.jspecify.annotations.NullMarked;

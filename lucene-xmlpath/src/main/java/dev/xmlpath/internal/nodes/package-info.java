/**
 * The operators that find nodes, a set at a time.
 *
 * <p>A {@link dev.xmlpath.internal.nodes.NodeOp} stands for a set of nodes in the current document.
 * The simplest are look-ups of a term and scans of the tree. A {@link
 * dev.xmlpath.internal.nodes.Relation} joins two such sets. Each operator estimates its size and
 * its cost in {@link dev.xmlpath.internal.nodes.Costs}; estimates never change an answer.
 *
 * <p>Operators hold postings and buffers: a plan serves one leaf on one thread.
 */
@NullMarked
package dev.xmlpath.internal.nodes;

import org.jspecify.annotations.NullMarked;

/**
 * The operators that find nodes, a set at a time.
 *
 * <p>A {@link dev.xmlpath.internal.nodes.NodeOp} stands for a set of nodes in the current document.
 * The simplest are look-ups of a term and scans of the tree. A {@link
 * dev.xmlpath.internal.nodes.Condition} narrows such a base: by a structural semi-join, a value, or
 * any other test. Steps and predicates are both conditions: in {@code a[b]/c}, a {@code c} must
 * have a parent {@code a} that has a child {@code b}.
 *
 * <p>Each condition can check the nodes that it is given, and most can also <em>drive</em>: produce
 * the matching nodes from their own side. So a plan runs from wherever it is most selective, up or
 * down. Costs are rough nanoseconds for the whole segment; only their ratios matter, and they never
 * change an answer.
 *
 * <p>Operators hold postings and buffers: a plan serves one segment on one thread.
 */
@NullMarked
package dev.xmlpath.internal.nodes;

import org.jspecify.annotations.NullMarked;

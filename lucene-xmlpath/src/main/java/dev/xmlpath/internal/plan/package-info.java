/**
 * Turns a syntax tree into operators, once for each leaf.
 *
 * <p>{@link dev.xmlpath.internal.plan.Planner} starts it. A path is planned forwards, each step
 * joined to the one before; a predicate backwards, as a condition on its step. A test of a string
 * becomes a search of the stored text. What is left is compiled to run node by node, with its paths
 * followed from all the nodes at once.
 *
 * <p>Alongside goes a {@link dev.xmlpath.internal.plan.Shape}: what is known of a step's nodes,
 * above all the rooted paths that they can lie on. It proves many joins needless: if every {@code
 * increase} of the leaf lies below {@code site}, then {@code site//increase} is one look-up.
 */
@NullMarked
package dev.xmlpath.internal.plan;

import org.jspecify.annotations.NullMarked;

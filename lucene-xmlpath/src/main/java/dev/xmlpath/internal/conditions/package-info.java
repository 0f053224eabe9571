/**
 * The conditions that narrow an operator: a structural semi-join, a value, or any other test. Steps
 * and predicates are both conditions: in {@code a[b]/c}, a {@code c} must have a parent {@code a}
 * that has a child {@code b}.
 *
 * <p>Each {@link dev.xmlpath.internal.conditions.Condition} can check the nodes that it is given,
 * and most can also <em>drive</em>: produce the matching nodes from their own side. So a plan runs
 * from wherever it is most selective, up or down.
 */
@NullMarked
package dev.xmlpath.internal.conditions;

import org.jspecify.annotations.NullMarked;

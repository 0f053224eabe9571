/**
 * Hands the parts of a compiled XQuery that the index can answer to the index.
 *
 * <p>By the time {@link dev.xmlpath.internal.pushdown.Rewriter} sees a query, Saxon has turned
 * {@code where} clauses into predicates and moved what is constant out of loops. Three rewrites
 * follow:
 *
 * <ul>
 *   <li>A path becomes an {@code IndexPath}, which runs it in the engine. {@code //a[@id = $x]} is
 *       planned once, and {@code $x} is bound for each evaluation.
 *   <li>A predicate that XPath 1.0 reads otherwise, such as {@code price > 40} on {@code 1e3},
 *       stays with Saxon. The engine gets a looser one that loses no hit: {@code price[not(. <=
 *       40)]}.
 *   <li>A sequence that is filtered again and again by a key becomes a {@code KeyedFilter}, which
 *       looks the key up in a table.
 * </ul>
 *
 * <p>Each keeps the expression that it replaces, and runs that where it cannot do better: on nodes
 * that the query built, in a small subtree, or for a value of another type.
 */
@NullMarked
package dev.xmlpath.internal.pushdown;

import org.jspecify.annotations.NullMarked;

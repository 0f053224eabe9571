/**
 * The part of XPath that is computed node by node on the stored tree: strings, numbers, comparisons
 * and functions.
 *
 * <p>Types are known when a query is compiled, so there is one interface for each and no value is
 * boxed. Strings stay UTF-8, in buffers that their expression reuses.
 */
@NullMarked
package dev.xmlpath.internal.eval;

import org.jspecify.annotations.NullMarked;

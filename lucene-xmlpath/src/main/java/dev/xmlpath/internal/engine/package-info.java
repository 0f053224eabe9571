/**
 * The one way in to the engine.
 *
 * <pre>{@code
 * Evaluator evaluator = new CompiledQuery("body", expr, context).on(leafReader);
 * for (int doc = evaluator.nextDoc(0); doc != NO_MORE_DOCS; doc = evaluator.nextDoc(doc + 1)) {
 *   NodeSet hits = evaluator.selectAll(doc);
 * }
 * }</pre>
 *
 * <p>A {@link dev.xmlpath.internal.engine.CompiledQuery} is immutable and may be shared. An {@link
 * dev.xmlpath.internal.engine.Evaluator} is that query planned for one leaf, or for a tree that is
 * in no index. A {@link dev.xmlpath.internal.engine.DocumentCursor} takes a query through a whole
 * reader, one evaluator for each leaf.
 */
@NullMarked
package dev.xmlpath.internal.engine;

import org.jspecify.annotations.NullMarked;

/**
 * Scores and highlights the hits of a query that has {@code contains text}. Not public API.
 *
 * <p>Matching works on whole sets and forgets why a node passed. So a {@link
 * dev.xmlpath.internal.rank.Ranking} goes over the hits again and gathers each one's <em>evidence
 * </em>: the searched nodes that let it through. A score, its explanation and the highlights are
 * three readings of that evidence.
 *
 * <p>A word's frequency in a node is two searches in its list of positions, whatever the node's
 * length or its height above the text. The statistics treat each element as Lucene treats a
 * document, and all elements of its name as the collection.
 *
 * <p>To find the best documents, {@link dev.xmlpath.internal.rank.DocumentScores} scores few of
 * them. Each phrase has a cursor that bounds its score, from impacts that were written with the
 * postings, and only a document whose bounds add up to a competitive score is opened. Bounds decide
 * what is skipped, and never what a document scores.
 */
@NullMarked
package dev.xmlpath.internal.rank;

import org.jspecify.annotations.NullMarked;

/**
 * Connects {@code contains text} to analyzers and postings. Not public API.
 *
 * <p>{@link dev.xmlpath.internal.text.TextProgram} is a selection analyzed under one index's rules:
 * <em>patterns</em> (a word, a wildcard or a fuzzy word), <em>phrases</em> made of them, and a
 * matcher over the phrases. A {@link dev.xmlpath.internal.text.WordScope} finds the phrases, in the
 * field's positions for elements and text nodes, and by analyzing the value for everything else.
 */
@NullMarked
package dev.xmlpath.internal.text;

import org.jspecify.annotations.NullMarked;

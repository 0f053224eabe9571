/**
 * Decides W3C Full Text selections over lists of word positions. Not public API.
 *
 * <p>The words of a node are a range of positions, so a {@link dev.xmlpath.internal.match.Matcher}
 * never sees a node: it is asked whether it holds in a range of a {@link
 * dev.xmlpath.internal.match.WordRange}, which knows where each phrase occurs.
 *
 * <p>The standard defines selections by listing all combinations of occurrences, which are
 * exponentially many. {@code holds} lists none: words and boolean operators cost one search in a
 * sorted list each, a window slides, {@code ordered} is greedy, and {@code distance} remembers its
 * dead ends. Only filters that are nested in other ways fall back to {@code search}, which follows
 * the standard's definitions lazily, within bounds, and gives up with an error rather than run on.
 */
@NullMarked
package dev.xmlpath.internal.match;

import org.jspecify.annotations.NullMarked;

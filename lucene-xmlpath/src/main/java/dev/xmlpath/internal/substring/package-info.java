/**
 * Finds the nodes whose string value contains some characters, without decoding any text.
 *
 * <p>A node's string value is one range of its document's compressed text. {@link
 * dev.xmlpath.internal.substring.Clues} says what that range must contain for a test to hold, also
 * behind {@code lower-case()} and the like. The trigrams of a long text rule out most of it. A
 * scanner looks for the rest in the codes themselves, through many nodes at a time, and {@link
 * dev.xmlpath.internal.substring.SubstringScan} turns the offsets into nodes. Tags and analyzers
 * play no part, so a match may cross elements and words.
 */
@NullMarked
package dev.xmlpath.internal.substring;

import org.jspecify.annotations.NullMarked;

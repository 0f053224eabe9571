/**
 * The arithmetic and byte forms behind {@code dev.xmlpath.label}. Not API.
 *
 * <p>{@link dev.xmlpath.internal.label.Steps} chooses the bit string that tells a node from its
 * siblings. {@link dev.xmlpath.internal.label.StepBytes} turns it into bytes that sort the same
 * way, so that a label's bytes are its parent's and then its own step's.
 */
@NullMarked
package dev.xmlpath.internal.label;

import org.jspecify.annotations.NullMarked;

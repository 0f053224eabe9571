/**
 * Turns hits into strings, lists and maps, which any output format can write.
 *
 * <p>The command line, the hosts and the server each choose keys, and ask a {@link
 * dev.xmlpath.internal.render.RenderedHit} for their values. So a key means the same everywhere.
 */
@NullMarked
package dev.xmlpath.internal.render;

import org.jspecify.annotations.NullMarked;

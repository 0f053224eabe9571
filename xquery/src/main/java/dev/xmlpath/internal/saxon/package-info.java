/**
 * Sets Saxon up as the language over an index.
 *
 * <p>Each program has an {@link dev.xmlpath.internal.saxon.IndexConfiguration} of its own. It
 * brings a parser that knows {@code contains text}, functions that read the index, and resolvers
 * that read nothing else. After compiling, {@link dev.xmlpath.internal.saxon.Checkpoint}s go into
 * every loop and function, so that a timeout also stops a program that never touches a document.
 */
@NullMarked
package dev.xmlpath.internal.saxon;

import org.jspecify.annotations.NullMarked;

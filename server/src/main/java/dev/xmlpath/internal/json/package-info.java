/** Writes JSON, the same way for the command line and for the server. */
@NullMarked
package dev.xmlpath.internal.json;

import org.jspecify.annotations.NullMarked;

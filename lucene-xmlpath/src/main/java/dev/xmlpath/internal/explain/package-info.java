/** Prints a plan for people: one operator a line, with its estimated size. */
@NullMarked
package dev.xmlpath.internal.explain;

import org.jspecify.annotations.NullMarked;

/**
 * Short programs, each about one thing. Start with {@link dev.xmlpath.examples.FirstSearch}, or
 * with {@link dev.xmlpath.examples.ExistingIndex} if you have a Lucene index already. The build
 * runs them all and checks what they print.
 */
@NullMarked
package dev.xmlpath.examples;

import org.jspecify.annotations.NullMarked;

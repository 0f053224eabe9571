/** How the Java heap is divided among the things that grow with what users send. */
@NullMarked
package dev.xmlpath.internal.heap;

import org.jspecify.annotations.NullMarked;

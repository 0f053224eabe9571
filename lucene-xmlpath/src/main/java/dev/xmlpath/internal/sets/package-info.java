/** Sets of node numbers, and the buffers that hold them. Nothing here knows a tree or an index. */
@NullMarked
package dev.xmlpath.internal.sets;

import org.jspecify.annotations.NullMarked;

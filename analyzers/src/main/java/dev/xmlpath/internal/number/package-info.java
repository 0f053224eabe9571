/** Numbers as XPath reads and writes them. Indexing and queries must agree on both. */
@NullMarked
package dev.xmlpath.internal.number;

import org.jspecify.annotations.NullMarked;

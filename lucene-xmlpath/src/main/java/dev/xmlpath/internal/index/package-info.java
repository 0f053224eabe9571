/**
 * Reads an XML field of one leaf: its pairs, its trees and its structure summary.
 *
 * <p>Start at {@link dev.xmlpath.internal.index.XmlLeaf}. Everything here has two sources, the
 * {@code XmlPath} format's columns and any other format's payloads, and hides which is in use.
 */
@NullMarked
package dev.xmlpath.internal.index;

import org.jspecify.annotations.NullMarked;

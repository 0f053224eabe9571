/**
 * What the {@code XmlPath} postings format tells tools about the space that it takes. Test a
 * segment's {@code Terms} for {@link dev.xmlpath.internal.storage.FieldSizes} and their enum for
 * {@link dev.xmlpath.internal.storage.TermSizes}; other formats implement neither. Not public API.
 */
@NullMarked
package dev.xmlpath.internal.storage;

import org.jspecify.annotations.NullMarked;

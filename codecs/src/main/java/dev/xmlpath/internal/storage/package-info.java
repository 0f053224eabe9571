/**
 * What the {@code XmlPath} postings format offers beyond Lucene's API. Test an enum for {@link
 * dev.xmlpath.internal.storage.PairColumns} or {@link dev.xmlpath.internal.storage.TreeSlices} to
 * read in place, and for {@link dev.xmlpath.internal.storage.TermSizes} to learn the space taken.
 * Other formats implement none of them. Not public API.
 */
@NullMarked
package dev.xmlpath.internal.storage;

import org.jspecify.annotations.NullMarked;

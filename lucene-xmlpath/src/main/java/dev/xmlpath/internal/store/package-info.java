/**
 * Keeps named XML documents in a Lucene directory.
 *
 * <p>An {@link IndexFolder} creates or opens the index, whose {@link IndexSettings} travel in each
 * commit. To write, open a writer with {@link Writers} and give trees to a {@link DocumentWriter}.
 * To read, lease the latest {@link IndexState} from {@link Snapshots}. {@link IndexCheck} verifies
 * it.
 *
 * <p>Beside its XML, a document has the fields of its {@link DocumentName}, by which it is replaced
 * and removed, and by which {@link DocumentNames} orders hits. {@link HeapShares} makes large
 * documents take turns. Only this package chooses a postings format, so that queries work on any.
 */
@NullMarked
package dev.xmlpath.internal.store;

import org.jspecify.annotations.NullMarked;

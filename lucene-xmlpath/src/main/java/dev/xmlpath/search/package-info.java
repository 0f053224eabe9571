/**
 * Lucene queries over XML, and the nodes that they find.
 *
 * <p>{@link dev.xmlpath.search.XmlPathQuery} is XPath as an ordinary {@code Query}: it matches the
 * documents in which the expression is true, and combines with any other.
 *
 * <pre>{@code
 * XmlPathQuery query = XmlPathQuery.parse("body", "//SPEECH[SPEAKER = 'HAMLET']");
 * TopDocs plays = searcher.search(query, 10);
 *
 * NodeCursor speeches = new XmlSearcher(searcher).select(query);
 * while (speeches.next()) {
 *   System.out.println(speeches.hit().path());
 * }
 * }</pre>
 *
 * <p>XPath compiles to look-ups of path segments and structural joins between them. These can also
 * be put together by hand, from {@link dev.xmlpath.search.PathLookupQuery}, {@link
 * dev.xmlpath.search.StructuralJoinQuery} and {@link dev.xmlpath.search.NodeSetQuery}.
 *
 * <p>Every query runs in two phases. The first intersects the terms that any match needs; only the
 * documents that survive it, and the rest of the search, have their nodes joined.
 */
@NullMarked
package dev.xmlpath.search;

import org.jspecify.annotations.NullMarked;

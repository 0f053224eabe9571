/**
 * XQuery 3.1 and XSLT 3.0 over an index. Saxon-HE is the language; the index is its storage, and
 * does the finding.
 *
 * <pre>{@code
 * XQuery report = XQuery.compile("""
 *     for $speech in //SPEECH[. contains text 'ghost']
 *     group by $who := string($speech/SPEAKER[1])
 *     order by count($speech) descending
 *     return $who || ': ' || count($speech)
 *     """);
 * try (XQueryCursor items = report.run(index)) {
 *   while (items.next()) {
 *     System.out.println(items.text());
 *   }
 * }
 * }</pre>
 *
 * <p>An {@link dev.xmlpath.xquery.XQuery} or a {@link dev.xmlpath.xquery.Stylesheet} is compiled
 * once and runs on any {@link dev.xmlpath.xquery.XmlCollection}: an {@code XmlIndex}, or a field of
 * your own {@code IndexSearcher}. Unless its {@link dev.xmlpath.xquery.XQueryOptions} say
 * otherwise, it reads nothing but that collection and writes nothing but its result.
 */
@NullMarked
package dev.xmlpath.xquery;

import org.jspecify.annotations.NullMarked;

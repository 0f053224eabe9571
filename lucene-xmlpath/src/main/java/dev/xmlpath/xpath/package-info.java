/**
 * What surrounds the text of a query: the names it may use, and the ways it can fail.
 *
 * <pre>{@code
 * XPathContext context =
 *     XPathContext.DEFAULT
 *         .withNamespace("tei", "http://www.tei-c.org/ns/1.0")
 *         .withVariable("who", userInput);
 * Query query = XmlPathQuery.parse("body", "//tei:sp[tei:speaker = $who]", context);
 * }</pre>
 *
 * <p>Prefixes and variables are resolved when the query is parsed. A variable's value is never read
 * as XPath, so it is the safe way to carry a user's text into a query. A wrong query throws {@link
 * dev.xmlpath.xpath.XPathException}; one that runs out of time throws {@link
 * dev.xmlpath.xpath.XPathTimeoutException}.
 */
@NullMarked
package dev.xmlpath.xpath;

import org.jspecify.annotations.NullMarked;

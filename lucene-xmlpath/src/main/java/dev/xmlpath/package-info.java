/**
 * The front door: an index of XML files that needs no knowledge of Lucene.
 *
 * <pre>{@code
 * try (XmlIndex index = XmlIndex.open(Path.of("index"))) {
 *   index.add(Path.of("plays"));
 *   for (XmlHit hit : index.select("//ACT[1]//STAGEDIR")) {
 *     System.out.println(hit.document() + " " + hit.path() + " " + hit.text());
 *   }
 * }
 * }</pre>
 *
 * <p>Each change through {@link dev.xmlpath.XmlIndex} is one commit; an {@link
 * dev.xmlpath.XmlBatch} makes one commit of many. Each search sees the latest commit; an {@link
 * dev.xmlpath.XmlSnapshot} keeps one for many searches.
 *
 * <p>Underneath is an ordinary Lucene index, with one Lucene document for each XML document and the
 * options in its commit data. To put XML into an index of your own, see {@link
 * dev.xmlpath.analysis} and {@link dev.xmlpath.search}.
 */
@NullMarked
package dev.xmlpath;

import org.jspecify.annotations.NullMarked;

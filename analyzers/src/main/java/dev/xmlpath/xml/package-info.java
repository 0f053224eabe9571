/**
 * Reads XML into compact, immutable trees.
 *
 * <pre>{@code
 * XmlTree play = XmlTree.read(Path.of("hamlet.xml"));
 *
 * XmlReader reader = XmlReader.DEFAULT.withCatalog(Path.of("catalog.xml"));
 * try (XmlRecords records = reader.split(Path.of("dblp.xml.gz"), SplitPath.parse("/dblp/*"))) {
 *   for (XmlTree record; (record = records.next()) != null; ) { ... }
 * }
 * }</pre>
 *
 * <p>Bytes are decoded strictly before Woodstox sees them, so text is never garbled silently.
 * Woodstox opens nothing itself: DTDs and entities come from the file's folder, a catalog or the
 * caller's resolver, and never from the network. Whatever is wrong with a document, including a
 * breach of its {@link dev.xmlpath.xml.XmlLimits}, is an {@link dev.xmlpath.xml.XmlException} with
 * a line and a column.
 */
@NullMarked
package dev.xmlpath.xml;

import org.jspecify.annotations.NullMarked;

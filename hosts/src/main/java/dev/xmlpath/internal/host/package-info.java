/**
 * What the adapters for Solr, OpenSearch and Elasticsearch have in common. Each plugin packs these
 * classes, since no two meet in one class loader. Nothing here names a class of a server.
 *
 * <p>An adapter declares the {@link dev.xmlpath.internal.host.FieldSetting}s and {@link
 * dev.xmlpath.internal.host.Limit}s in its server's way. From them comes an {@link
 * dev.xmlpath.internal.host.XmlMapping}, which parses, indexes and extracts. A {@link
 * dev.xmlpath.internal.host.HostQuery} finds documents, and {@link
 * dev.xmlpath.internal.host.NodeListing} and {@link dev.xmlpath.internal.host.Fragments} describe
 * those that are returned.
 *
 * <p>OpenSearch and Elasticsearch share more: the mapping ({@link
 * dev.xmlpath.internal.host.MappedXml}), the query's JSON and bytes, and the phases of a search
 * ({@link dev.xmlpath.internal.host.Shards}).
 */
@NullMarked
package dev.xmlpath.internal.host;

import org.jspecify.annotations.NullMarked;

/**
 * XPath in Elasticsearch. The plugin adds a field type and a query:
 *
 * <pre>{@code
 * PUT plays          {"mappings": {"properties": {"body": {"type": "xml"}}}}
 * GET plays/_search  {"query": {"xmlpath": {"field": "body", "query": "//TITLE", "nodes": {}}}}
 * }</pre>
 *
 * <p>The query phase of each shard finds documents; the fetch phase lists the nodes of those that
 * are returned.
 */
@NullMarked
package dev.xmlpath.elasticsearch;

import org.jspecify.annotations.NullMarked;

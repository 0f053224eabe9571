/**
 * What the Solr and OpenSearch adapters have in common. Each plugin packs these classes, since the
 * two never meet in one class loader. They use the library's public API alone.
 */
@NullMarked
package dev.xmlpath.internal.host;

import org.jspecify.annotations.NullMarked;

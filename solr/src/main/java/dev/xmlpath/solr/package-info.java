/**
 * XPath in Apache Solr. Put this module's jar in {@code sharedLib} and name at least these classes:
 *
 * <pre>{@code
 * <fieldType name="xml" class="dev.xmlpath.solr.XmlFieldType"/>
 *
 * <queryParser name="xmlpath" class="dev.xmlpath.solr.XmlPathQParserPlugin"/>
 * <transformer name="xmlpath" class="dev.xmlpath.solr.NodesTransformerFactory"/>
 * }</pre>
 *
 * <p>Then {@code q={!xmlpath f=body}//SPEECH[SPEAKER='HAMLET']&fl=id,nodes:[xmlpath]} finds
 * documents and lists their nodes. Each shard answers for its own documents, so shards, replicas,
 * filters, sorting and facets are Solr's business alone. The sample configset names the other
 * classes: for raw files, extracted fields, deletes, highlights, facets, terms and scores.
 */
@NullMarked
package dev.xmlpath.solr;

import org.jspecify.annotations.NullMarked;

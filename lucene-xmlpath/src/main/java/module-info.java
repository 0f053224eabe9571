/** XPath and full-text queries over XML in a Lucene index. An application requires this alone. */
module dev.xmlpath {
  requires transitive dev.xmlpath.analyzers;
  requires transitive dev.xmlpath.codecs;
  requires transitive org.apache.lucene.queries;
  requires static org.jspecify;

  exports dev.xmlpath;
  exports dev.xmlpath.adapt;
  exports dev.xmlpath.edit;
  exports dev.xmlpath.explore;
  exports dev.xmlpath.search;
  exports dev.xmlpath.xpath;
}

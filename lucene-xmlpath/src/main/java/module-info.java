/** XPath and full-text queries over XML in a Lucene index. An application requires this alone. */
@SuppressWarnings("module") // The module that sees the internal packages is built after this one.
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
  exports dev.xmlpath.internal.engine to
      dev.xmlpath.xquery;
  exports dev.xmlpath.internal.index to
      dev.xmlpath.xquery;
  exports dev.xmlpath.internal.plan to
      dev.xmlpath.xquery;
  exports dev.xmlpath.internal.sets to
      dev.xmlpath.xquery;
  exports dev.xmlpath.internal.syntax to
      dev.xmlpath.xquery;
  exports dev.xmlpath.internal.load to
      dev.xmlpath.archives;

  uses dev.xmlpath.internal.load.Unpacker;
}

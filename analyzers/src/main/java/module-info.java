/** Reads XML into a compact tree, names its nodes, and turns it into Lucene tokens. */
@SuppressWarnings("module") // The modules that see the internal packages are built after this one.
module dev.xmlpath.analyzers {
  requires transitive java.xml;
  requires transitive org.apache.lucene.core;
  requires com.ctc.wstx;
  requires org.apache.lucene.analysis.common;
  requires org.codehaus.stax2;
  requires static org.jspecify;

  exports dev.xmlpath.analysis;
  exports dev.xmlpath.label;
  exports dev.xmlpath.xml;
  exports dev.xmlpath.internal.heap to
      dev.xmlpath,
      dev.xmlpath.codecs;
  exports dev.xmlpath.internal.label to
      dev.xmlpath;
  exports dev.xmlpath.internal.number to
      dev.xmlpath;
  exports dev.xmlpath.internal.token to
      dev.xmlpath,
      dev.xmlpath.codecs,
      dev.xmlpath.xquery;
  exports dev.xmlpath.internal.tree to
      dev.xmlpath,
      dev.xmlpath.codecs,
      dev.xmlpath.xquery;
}

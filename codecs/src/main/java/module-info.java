/** The {@code XmlPath} postings format. */
@SuppressWarnings("module") // The module that sees the internal package is built after this one.
module dev.xmlpath.codecs {
  requires transitive org.apache.lucene.core;
  requires dev.xmlpath.analyzers;
  requires static org.jspecify;

  exports dev.xmlpath.codecs;
  exports dev.xmlpath.internal.storage to
      dev.xmlpath;

  provides org.apache.lucene.codecs.PostingsFormat with
      dev.xmlpath.codecs.XmlPathPostingsFormat;
}

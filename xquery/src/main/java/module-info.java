/** XQuery 3.1 and XSLT 3.0 over XML in a Lucene index, with Saxon-HE as the language. */
module dev.xmlpath.xquery {
  requires transitive dev.xmlpath;
  requires net.sf.saxon;
  requires static org.jspecify;

  exports dev.xmlpath.xquery;
}

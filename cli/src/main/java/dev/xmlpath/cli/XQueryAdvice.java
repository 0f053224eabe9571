package dev.xmlpath.cli;

import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import dev.xmlpath.xquery.XQuery;
import dev.xmlpath.xquery.XQueryException;
import dev.xmlpath.xquery.XQueryOptions;
import java.time.Duration;

/** Tells a query that is XQuery from one that is just wrong. It loads Saxon, so only errors ask. */
final class XQueryAdvice {
  private XQueryAdvice() {}

  /** Returns the native parser's error, with a word on the other command if that would do. */
  static XPathException added(XPathException error, String query, XPathContext context) {
    if (error.position() < 0 || error.reason().contains("limit") || !isXQuery(query, context)) {
      return error;
    }
    return new XPathException(
        error.reason() + "; as XQuery it runs with 'xmlpath xquery'", query, error.position());
  }

  private static boolean isXQuery(String query, XPathContext context) {
    try {
      XQuery.compile(
          query, XQueryOptions.DEFAULT.withContext(context).withTimeout(Duration.ofSeconds(5)));
      return true;
    } catch (XQueryException e) {
      // Its modules are not read here, and that is the one other error that a sound query gives.
      return e.code().equals("XQST0059");
    } catch (XPathException | XPathTimeoutException stopped) {
      return true;
    }
  }
}

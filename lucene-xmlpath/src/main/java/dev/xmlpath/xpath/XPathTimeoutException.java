package dev.xmlpath.xpath;

/** An evaluation was stopped by a timeout. It throws, since a partial answer could be cached. */
public final class XPathTimeoutException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** With the standard message. */
  public XPathTimeoutException() {
    this("the query was stopped because it ran past its timeout");
  }

  /** With a message of the caller's. */
  public XPathTimeoutException(String message) {
    super(message);
  }
}

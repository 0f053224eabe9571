package dev.xmlpath.internal.server;

import dev.xmlpath.xpath.XPathContext;
import java.time.Duration;
import java.util.List;

/**
 * Where a server listens, and what one request may use.
 *
 * @param title names the collection on the page
 * @param port 0 picks a free one
 * @param otherHosts further names by which browsers may ask for the server
 * @param context the namespaces, variables and limits of every query
 */
public record ServerSettings(
    String title,
    String host,
    int port,
    List<String> otherHosts,
    XPathContext context,
    Duration timeout,
    long maxResponseBytes) {
  public static final String LOOPBACK = "127.0.0.1";
  public static final Duration TIMEOUT = Duration.ofSeconds(30);
  public static final long MAX_RESPONSE_BYTES = 256L << 20;
}

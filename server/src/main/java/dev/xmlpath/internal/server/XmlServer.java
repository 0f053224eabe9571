package dev.xmlpath.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import de.thetaphi.forbiddenapis.SuppressForbidden;
import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import dev.xmlpath.xpath.XPathTimeoutException;
import dev.xmlpath.xquery.XQueryException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Serves the page and the API for one index, which it only reads and does not close. */
@SuppressForbidden // The JDK's server is a supported API, whatever its package is called.
public final class XmlServer implements Closeable {
  /** So many requests search at once, and share the memory that one query may have elsewhere. */
  private static final int SEARCHING = Math.max(4, Runtime.getRuntime().availableProcessors());

  /** Many more threads than that, so that idle connections cannot keep the others waiting. */
  private static final int THREADS = 16 * SEARCHING;

  private static final int BACKLOG = 256;
  private static final int MAX_QUERY_STRING = 256 << 10;

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final XmlIndex index;
  private final ServerSettings settings;
  private final XPathContext context;
  private final HostGuard guard;
  private final HttpServer http;
  private final String host;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final Semaphore searching = new Semaphore(SEARCHING, true);
  private final Outline.Cache outlines = new Outline.Cache();

  private XmlServer(XmlIndex index, ServerSettings settings) throws IOException {
    this.index = index;
    this.settings = settings;
    context =
        settings.context().withMaxMemory(Math.max(1, settings.context().maxMemory() / SEARCHING));
    InetAddress address = InetAddress.getByName(settings.host());
    boolean bare = settings.host().contains(":") && !settings.host().startsWith("[");
    host = bare ? "[" + settings.host() + "]" : settings.host();
    List<String> names = new ArrayList<>(settings.otherHosts());
    names.add(host);
    guard = new HostGuard(names, address.isLoopbackAddress());
    try {
      http = HttpServer.create(new InetSocketAddress(address, settings.port()), BACKLOG);
    } catch (BindException e) {
      throw new IOException(
          "cannot listen on " + host + ":" + settings.port() + ": " + e.getMessage(), e);
    }
  }

  /** Returns a server that is ready for requests. */
  public static XmlServer start(XmlIndex index, ServerSettings settings) throws IOException {
    // The JDK's server takes these from properties alone. Without the first, each response waits
    // 40 ms for an acknowledgement; the others end connections that stall.
    String patience = Long.toString(60 + 2 * settings.timeout().toSeconds());
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", patience);
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", patience);
    XmlServer server = new XmlServer(index, settings);
    server.http.setExecutor(server.threads);
    server.http.createContext("/", server::handle);
    server.http.start();
    return server;
  }

  /** Takes a few seconds at most, and makes the first searches several times faster. */
  public void warmUp() throws IOException {
    try (XmlSnapshot snapshot = index.snapshot()) {
      WarmUp.run(query -> new Request(query, snapshot, context, WarmUp.LONGEST, outlines));
    }
  }

  /** The address of the page. */
  public URI uri() {
    return URI.create("http://" + host + ":" + http.getAddress().getPort() + "/");
  }

  private void handle(HttpExchange raw) throws IOException {
    Exchange exchange = new Exchange(raw, settings.maxResponseBytes());
    try {
      route(exchange);
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      if (exchange.isUnderWay()) {
        // The connection is cut, so that nobody takes half a download for the whole.
        throw new IOException(e);
      }
      exchange.sendJson(statusOf(e), describe(e));
    }
  }

  private void route(Exchange exchange) throws IOException {
    guard.checkHost(exchange.header("Host"));
    boolean api = exchange.path().startsWith("/api/");
    guard.checkOrigin(
        exchange.header("Host"),
        exchange.header("Origin"),
        api ? exchange.header("Sec-Fetch-Site") : null);
    if (!exchange.method().equals("GET") && !exchange.method().equals("HEAD")) {
      exchange.setHeader("Allow", "GET, HEAD");
      throw new HttpFailure(405, "this server only reads; use GET");
    }
    if (exchange.query().length() > MAX_QUERY_STRING) {
      throw new HttpFailure(414, "the address is too long");
    }
    if (!api) {
      sendFile(exchange, exchange.path().equals("/") ? "index.html" : exchange.path().substring(1));
      return;
    }
    waitForTurn();
    try (XmlSnapshot snapshot = index.snapshot()) {
      answer(
          exchange, new Request(exchange.query(), snapshot, context, settings.timeout(), outlines));
    } finally {
      searching.release();
    }
  }

  private void waitForTurn() {
    try {
      if (searching.tryAcquire(Math.max(1, settings.timeout().toSeconds()), TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new HttpFailure(503, "the server is busy; try again");
  }

  private void answer(Exchange exchange, Request request) throws IOException {
    if (exchange.path().equals("/api/download")) {
      Download.send(request, exchange);
      return;
    }
    exchange.sendJson(
        200,
        switch (exchange.path()) {
          case "/api/search" -> SearchApi.search(request);
          case "/api/plan" -> SearchApi.plan(request);
          case "/api/facets" -> FacetApi.facets(request);
          case "/api/paths" -> StructureApi.paths(request, settings.title());
          case "/api/values" -> StructureApi.values(request);
          case "/api/words" -> StructureApi.words(request);
          case "/api/clusters" -> StructureApi.clusters(request);
          case "/api/node" -> new DocumentApi(request).node();
          case "/api/children" -> new DocumentApi(request).children();
          default -> throw new HttpFailure(404, "the API has no such route");
        });
  }

  private static void sendFile(Exchange exchange, String name) throws IOException {
    String type =
        name.matches("[a-z]+\\.[a-z]+") ? TYPES.get(name.replaceFirst(".*\\.", "")) : null;
    try (InputStream in = type == null ? null : XmlServer.class.getResourceAsStream(name)) {
      if (type == null || in == null) {
        throw new HttpFailure(404, "there is no such page");
      }
      exchange.begin(200, type).append(new String(in.readAllBytes(), UTF_8)).close();
    }
  }

  private static int statusOf(Throwable failure) {
    if (failure instanceof HttpFailure refused) {
      return refused.status();
    } else if (failure instanceof XPathTimeoutException) {
      return 504;
    }
    return failure instanceof IllegalArgumentException ? 400 : 500;
  }

  private static Map<String, Object> describe(Throwable failure) {
    Map<String, Object> error = new LinkedHashMap<>();
    error.put(
        "error",
        statusOf(failure) == 500 ? failure.toString() : String.valueOf(failure.getMessage()));
    if (failure instanceof XPathException wrong && wrong.position() >= 0) {
      error.put("reason", wrong.reason());
      error.put("position", wrong.position());
      error.put("caret", wrong.caret());
    } else if (failure instanceof XQueryException wrong && !wrong.caret().isEmpty()) {
      error.putAll(
          Request.row(
              "reason",
              wrong.reason(),
              "line",
              wrong.line(),
              "column",
              wrong.column(),
              "caret",
              wrong.caret()));
    }
    return error;
  }

  /** Stops listening, and waits for the searches that are running. */
  @Override
  public void close() throws IOException {
    http.stop(0);
    threads.shutdown();
    try {
      threads.awaitTermination(settings.timeout().toSeconds() + 1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

package dev.xmlpath.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import de.thetaphi.forbiddenapis.SuppressForbidden;
import dev.xmlpath.internal.json.JsonOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response. The start of a response is held back, so that most failures can
 * still take its place and have a status of their own.
 */
@SuppressForbidden // The JDK's server is a supported API, whatever its package is called.
final class Exchange {
  private static final int HELD_BYTES = 1 << 20;

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self';"
          + " base-uri 'none'; form-action 'self'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private final HttpExchange http;
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private long room;
  private int status;
  private @Nullable OutputStream sent;

  Exchange(HttpExchange http, long maxBytes) {
    this.http = http;
    room = maxBytes;
  }

  String method() {
    return http.getRequestMethod();
  }

  String path() {
    return Objects.requireNonNullElse(http.getRequestURI().getRawPath(), "");
  }

  String query() {
    return Objects.requireNonNullElse(http.getRequestURI().getRawQuery(), "");
  }

  @Nullable String header(String name) {
    return http.getRequestHeaders().getFirst(name);
  }

  void setHeader(String name, String value) {
    http.getResponseHeaders().set(name, value);
  }

  /** Whether the status has gone out, so that a failure can only cut the connection. */
  boolean isUnderWay() {
    return sent != null;
  }

  /** Starts the response, in place of any that is still held. Closing the writer ends it. */
  Writer begin(int newStatus, String type) {
    status = newStatus;
    held.reset();
    room = newStatus == 200 ? room : Long.MAX_VALUE;
    http.getResponseHeaders().remove("Content-Disposition");
    setHeader("Content-Type", type + "; charset=utf-8");
    setHeader("Content-Security-Policy", POLICY);
    setHeader("X-Content-Type-Options", "nosniff");
    setHeader("Cross-Origin-Resource-Policy", "same-origin");
    setHeader("Referrer-Policy", "no-referrer");
    setHeader("Cache-Control", "no-store");
    return new OutputStreamWriter(new Body(), UTF_8);
  }

  void sendJson(int newStatus, Object value) throws IOException {
    Writer out = begin(newStatus, "application/json");
    new JsonOutput(out).write(value);
    out.append('\n').close();
  }

  /** A length of 0 is unknown. */
  private OutputStream release(long length) throws IOException {
    boolean empty = method().equals("HEAD") || length < 0;
    OutputStream body = empty ? OutputStream.nullOutputStream() : http.getResponseBody();
    sent = body;
    http.sendResponseHeaders(status, empty ? -1 : length);
    held.writeTo(body);
    return body;
  }

  private void end() throws IOException {
    if (sent == null) {
      release(held.size() == 0 ? -1 : held.size());
    }
    http.close();
  }

  private final class Body extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      room -= length;
      if (room < 0) {
        throw new HttpFailure(413, "the answer is too large; ask for less, or see --max-response");
      }
      OutputStream target =
          sent != null ? sent : held.size() + length > HELD_BYTES ? release(0) : held;
      target.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      end();
    }
  }
}

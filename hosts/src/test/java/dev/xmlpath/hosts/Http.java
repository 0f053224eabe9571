package dev.xmlpath.hosts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** Talks JSON to a server on the loopback interface. */
public record Http(int port) {
  public static final ObjectMapper JSON = new ObjectMapper();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** What a server answered. */
  public record Reply(int status, String body) {
    /** The body, which must be that of a success. */
    public JsonNode json() throws IOException {
      assertEquals(2, status / 100, body);
      return JSON.readTree(body);
    }

    public void assertRefused(String cause) {
      assertEquals(400, status, body);
      assertTrue(body.contains(cause), body);
    }
  }

  /** Sends a string as it is, and anything else as JSON. */
  public Reply send(String method, String path, Object body)
      throws IOException, InterruptedException {
    String text = body instanceof String string ? string : JSON.writeValueAsString(body);
    return send(method, path, "application/json", text.getBytes(StandardCharsets.UTF_8));
  }

  public Reply send(String method, String path, String type, byte[] body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .header("Content-Type", type)
            .timeout(Duration.ofMinutes(2))
            .build();
    HttpResponse<String> response = CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
    return new Reply(response.statusCode(), response.body());
  }
}

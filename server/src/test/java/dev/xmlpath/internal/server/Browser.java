package dev.xmlpath.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven by the few commands of W3C WebDriver that the tests need. */
final class Browser implements AutoCloseable {
  static final String TAB = "\uE004";
  static final String ENTER = "\uE007";
  static final String DOWN = "\uE015";

  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String base = "";

  static Optional<Path> onPath(String... programs) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(programs).map(program -> Path.of(folder, program)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path chromium, Path chromedriver, Path folder) throws Exception {
    Path log = folder.resolve("driver.log");
    driver =
        new ProcessBuilder(chromedriver.toString(), "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Matcher port = Pattern.compile("successfully on port (\\d+)\\.").matcher("");
      await("the driver's start", () -> port.reset(Files.readString(log)).find());
      base = "http://127.0.0.1:" + port.group(1) + "/session";
      Map<String, Object> wanted =
          Map.of(
              "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags(folder)),
              "goog:loggingPrefs", Map.of("browser", "SEVERE"));
      JsonNode session = call("POST", "", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      base += "/" + session.get("sessionId").asText();
    } catch (Exception | AssertionError e) {
      stop();
      throw e;
    }
  }

  private static List<String> flags(Path folder) {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1280,900",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox"); // Chromium does not start as root otherwise.
    }
    return flags;
  }

  JsonNode call(String method, String path, Object body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
            .build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString(UTF_8));
    if (response.statusCode() != 200) {
      throw new AssertionError(path + " " + body + ": " + response.body());
    }
    return JSON.readTree(response.body()).get("value");
  }

  private static void await(String what, Callable<Boolean> done) throws Exception {
    for (long start = System.nanoTime(); !done.call(); Thread.sleep(10)) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new AssertionError("waited in vain for " + what);
      }
    }
  }

  JsonNode run(String script, Object... arguments) throws Exception {
    return call("POST", "/execute/sync", Map.of("script", script, "args", List.of(arguments)));
  }

  /** Waits until nothing on the page is loading. */
  void settle() throws Exception {
    await("the page", () -> run("return !document.querySelector('[aria-busy]')").asBoolean());
  }

  void awaitElement(String selector) throws Exception {
    await(selector, () -> !texts(selector).isEmpty());
    settle();
  }

  void open(Object address) throws Exception {
    call("POST", "/url", Map.of("url", address.toString()));
    settle();
  }

  void back() throws Exception {
    call("POST", "/back", Map.of());
  }

  String address() throws Exception {
    return run("return location.href").asText();
  }

  List<String> texts(String selector) throws Exception {
    List<String> texts = new ArrayList<>();
    run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.value || e.textContent)",
            selector)
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** Clicks, as a mouse does, the first such element that has this text in it. */
  void click(String selector, String text) throws Exception {
    JsonNode element =
        run(
            "const e = [...document.querySelectorAll(arguments[0])]"
                + ".find(e => e.textContent.includes(arguments[1]));"
                + " e?.scrollIntoView({block: 'center'}); return e",
            selector,
            text);
    if (element.isNull()) {
      throw new AssertionError("no '" + text + "' in " + selector + ": " + texts(selector));
    }
    call("POST", "/element/" + element.elements().next().asText() + "/click", Map.of());
    settle();
  }

  /** Presses keys, wherever the focus is. */
  void press(String keys) throws Exception {
    List<Map<String, String>> strokes = new ArrayList<>();
    for (int key : keys.codePoints().toArray()) {
      strokes.add(Map.of("type", "keyDown", "value", Character.toString(key)));
      strokes.add(Map.of("type", "keyUp", "value", Character.toString(key)));
    }
    call(
        "POST",
        "/actions",
        Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", strokes))));
    settle();
  }

  void emulate(int width, int height, String scheme) throws Exception {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    devTools(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  private void devTools(String command, Map<String, Object> parameters) throws Exception {
    call("POST", "/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  /** The errors in the console since the last call: those of scripts, and of the page's policy. */
  List<String> errors() throws Exception {
    List<String> errors = new ArrayList<>();
    for (JsonNode entry : call("POST", "/se/log", Map.of("type", "browser"))) {
      if (!entry.path("source").asText().equals("network")) {
        errors.add(entry.get("message").asText());
      }
    }
    return errors;
  }

  private void stop() {
    driver.descendants().forEach(ProcessHandle::destroy);
    driver.destroy();
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try {
      call("DELETE", "", Map.of());
    } finally {
      stop();
    }
  }
}

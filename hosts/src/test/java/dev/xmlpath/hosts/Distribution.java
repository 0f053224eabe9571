package dev.xmlpath.hosts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * OpenSearch or Elasticsearch as it is distributed, unpacked in a folder and run by its own
 * scripts. Its nodes listen on the loopback interface, and look for no other node unless they are
 * told one.
 */
public final class Distribution {
  private final String product;
  private final Path home;
  private Server server;

  /** The product is {@code opensearch} or {@code elasticsearch}. */
  public Distribution(String product, Path zip, Path home) throws IOException {
    this.product = product;
    this.home = home;
    try (ZipFile archive = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : Collections.list(archive.entries())) {
        Path target = home.resolve(entry.getName().replaceFirst("^[^/]*/", ""));
        Files.createDirectories(entry.isDirectory() ? target : target.getParent());
        if (!entry.isDirectory()) {
          try (InputStream in = archive.getInputStream(entry)) {
            Files.copy(in, target);
          }
        }
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
    }
    Files.writeString(
        home.resolve("config/" + product + ".yml"),
        """
        network.host: 127.0.0.1
        http.port: 0
        transport.port: 0
        discovery.seed_hosts: []
        cluster.routing.allocation.disk.threshold_enabled: false
        """
            + (isElastic() ? "xpack.security.enabled: false\n" : ""));
  }

  private boolean isElastic() {
    return product.equals("elasticsearch");
  }

  public Path home() {
    return home;
  }

  public void install(Path plugin) throws IOException, InterruptedException {
    Server installer =
        run(
            "install",
            Server.QUICK_START,
            List.of("bin/" + product + "-plugin", "install", "--batch", plugin.toUri().toString()));
    try {
      installer.await("(Installed xmlpath)");
    } finally {
      installer.stop();
    }
  }

  /** Starts the first node on a free port, and waits until its shards answer. */
  public Http start() throws IOException, InterruptedException {
    return start("-Xms512m -Xmx512m " + Server.QUICK_START);
  }

  public Http start(String javaOptions) throws IOException, InterruptedException {
    String managers = isElastic() ? "master" : "cluster_manager";
    server = node("first", javaOptions, "cluster.initial_" + managers + "_nodes=first");
    String port = server.await("HttpServerTransport.*publish_address \\{127.0.0.1:(\\d+)}");
    server.await("(recovered \\[\\d+] indices)");
    Http http = new Http(Integer.parseInt(port));
    http.send("GET", "/_cluster/health?wait_for_status=green&timeout=1m", "").json();
    return http;
  }

  /** Starts a node named {@code second} that holds data, with half the first one's heap. */
  Server join(String transportAddress) throws IOException {
    return node(
        "second",
        "-Xms256m -Xmx256m " + Server.QUICK_START,
        "node.roles=data",
        "discovery.seed_hosts=" + transportAddress);
  }

  private Server node(String name, String javaOptions, String... settings) throws IOException {
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      // The servers refuse to run as root.
      UserPrincipal nobody =
          home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
      try (Stream<Path> files = Files.walk(home)) {
        for (Path file : files.toList()) {
          Files.setOwner(file, nobody);
        }
      }
      command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
    }
    command.add("bin/" + product);
    command.add("-Enode.name=" + name);
    command.add("-Epath.data=data/" + name);
    command.add("-Epath.logs=logs/" + name);
    Stream.of(settings).forEach(setting -> command.add("-E" + setting));
    return run(name, javaOptions, command);
  }

  private Server run(String name, String javaOptions, List<String> command) throws IOException {
    List<String> words = new ArrayList<>(List.of("env"));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).directory(home.toFile());
    String prefix = isElastic() ? "ES_" : product.toUpperCase(Locale.ROOT) + "_";
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(variable -> variable.startsWith(prefix));
    environment.put(
        prefix + "JAVA_HOME", System.getProperty("server.java", System.getProperty("java.home")));
    environment.put(prefix + "JAVA_OPTS", javaOptions);
    environment.put(prefix + "TMPDIR", home.resolve("logs").toString());
    environment.put("CLI_JAVA_OPTS", Server.QUICK_START);
    return new Server(builder, home.resolve(name + ".log"));
  }

  public void stop() throws InterruptedException {
    if (server != null) {
      server.stop();
    }
  }
}

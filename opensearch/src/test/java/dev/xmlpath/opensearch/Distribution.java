package dev.xmlpath.opensearch;

import dev.xmlpath.hosts.Http;
import dev.xmlpath.hosts.Server;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** OpenSearch as it is distributed, unpacked in a folder and run by its own scripts. */
final class Distribution {
  private final Path home;
  private Server server;

  Distribution(Path zip, Path home) throws IOException {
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
        home.resolve("config/opensearch.yml"),
        """
        network.host: 127.0.0.1
        http.port: 0
        transport.port: 0
        discovery.type: single-node
        cluster.routing.allocation.disk.threshold_enabled: false
        """);
  }

  Path home() {
    return home;
  }

  void install(Path plugin) throws IOException, InterruptedException {
    Server installer =
        run(List.of("bin/opensearch-plugin", "install", "--batch", plugin.toUri().toString()));
    try {
      installer.await("(Installed xmlpath)");
    } finally {
      installer.stop();
    }
  }

  /** Starts the node on a free port, and waits until its shards answer. */
  Http start() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      // OpenSearch refuses to run as root.
      UserPrincipal nobody =
          home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
      try (Stream<Path> files = Files.walk(home)) {
        for (Path file : files.toList()) {
          Files.setOwner(file, nobody);
        }
      }
      command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
    }
    command.add("bin/opensearch");
    server = run(command);
    String port = server.await("HttpServerTransport.*publish_address \\{127.0.0.1:(\\d+)}");
    server.await("(recovered \\[\\d+] indices)");
    Http http = new Http(Integer.parseInt(port));
    http.send("GET", "/_cluster/health?wait_for_status=green&timeout=2m", "").json();
    return http;
  }

  private Server run(List<String> command) throws IOException {
    List<String> words = new ArrayList<>(List.of("env"));
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).directory(home.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("OPENSEARCH_"));
    builder.environment().put("OPENSEARCH_JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("OPENSEARCH_JAVA_OPTS", "-Xms512m -Xmx512m " + Server.QUICK_START);
    builder.environment().put("OPENSEARCH_TMPDIR", home.resolve("logs").toString());
    return new Server(builder, home.resolve("console.log"));
  }

  void stop() throws InterruptedException {
    if (server != null) {
      server.stop();
    }
  }
}

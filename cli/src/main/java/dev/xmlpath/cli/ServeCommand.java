package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.internal.server.ServerSettings;
import dev.xmlpath.internal.server.XmlServer;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Search and browse in a web browser, until Ctrl-C. Nothing can be changed there.")
final class ServeCommand extends Subcommand {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port (default: ${DEFAULT-VALUE}); 0 picks a free one.")
  int port = 8734;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on (default: ${DEFAULT-VALUE}). Whoever can reach it can read"
              + " every document.")
  String host = ServerSettings.LOOPBACK;

  @Option(
      names = "--allow-host",
      split = ",",
      paramLabel = "NAME",
      description = "Also answer to this host name, as behind a proxy.")
  List<String> otherHosts = new ArrayList<>();

  @Option(
      names = "--max-response",
      paramLabel = "SIZE",
      converter = Quantities.Size.class,
      description = "The largest answer or download (default: 256m).")
  long maxResponse = ServerSettings.MAX_RESPONSE_BYTES;

  @Mixin final QueryOptions options = new QueryOptions();
  @Mixin final Source source = new Source();

  @Override
  void run(Console console) throws IOException {
    if (port < 0 || port > 0xFFFF) {
      throw new IllegalArgumentException("--port is a number from 0 to 65535");
    }
    ServerSettings settings =
        new ServerSettings(
            String.valueOf(source.path.toAbsolutePath().normalize().getFileName()),
            host,
            port,
            otherHosts,
            options.context(),
            Objects.requireNonNullElse(options.timeout, ServerSettings.TIMEOUT),
            maxResponse);
    source.open(console, options.namespaces.all(), index -> serve(console, index, settings));
  }

  private void serve(Console console, XmlIndex index, ServerSettings settings) throws IOException {
    try (XmlServer server = XmlServer.start(index, settings)) {
      if (!InetAddress.getByName(host).isLoopbackAddress()) {
        console.warn("whoever can reach this address can read every document, with no password");
      }
      server.warmUp();
      console.println(server.uri().toString());
      console.flush();
      if (console.isTerminal()) {
        console.note("Open this address in a browser. Ctrl-C stops the server.");
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

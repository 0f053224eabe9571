package dev.xmlpath.hosts;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server's process. It ends when it is stopped, or at the latest with this JVM. */
public final class Server {
  /** These servers live for seconds, so optimising their code costs more than it saves. */
  public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

  private final Process process;
  private final Path log;

  public Server(ProcessBuilder command, Path log) throws IOException {
    this.log = log;
    process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  process.descendants().forEach(ProcessHandle::destroyForcibly);
                  process.destroyForcibly();
                }));
  }

  /** Waits until the output matches a pattern, and returns its first group. */
  public String await(String pattern) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
    while (true) {
      boolean ended = process.waitFor(100, TimeUnit.MILLISECONDS);
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      Matcher matcher = Pattern.compile(pattern).matcher(output);
      if (matcher.find()) {
        return matcher.group(1);
      }
      if (ended || System.nanoTime() - deadline > 0) {
        throw new AssertionError("the server never said '" + pattern + "':\n" + output);
      }
    }
  }

  /** Writes a line to the standard input. */
  public void tell(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
  }

  /** Ends the process and those that it started, with no chance to tidy up. */
  public void kill() throws InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    children.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().waitFor();
  }

  public void stop() throws InterruptedException {
    process.destroy();
    if (!process.waitFor(1, TimeUnit.MINUTES)) {
      process.destroyForcibly().waitFor();
    }
  }
}

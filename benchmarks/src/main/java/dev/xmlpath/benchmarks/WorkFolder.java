package dev.xmlpath.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where indexes are built. As a picocli mixin, it gives a command {@code --work}. */
final class WorkFolder implements Closeable {
  private static final String DONE = ".done";

  @Option(
      names = "--work",
      paramLabel = "FOLDER",
      description = "Keeps the indexes here. By default they go to a temporary folder.")
  private @Nullable Path kept;

  private @Nullable Path temporary;

  /** Returns a path in the folder, as an earlier run may have left it. */
  Path resolve(String name) throws IOException {
    if (kept != null) {
      return Files.createDirectories(kept).resolve(name).toAbsolutePath();
    }
    if (temporary == null) {
      temporary = Files.createTempDirectory("xmlpath-benchmark");
    }
    return temporary.resolve(name);
  }

  /** Returns an empty subfolder. */
  Path fresh(String name) throws IOException {
    Path folder = resolve(name);
    if (Files.exists(folder)) {
      IOUtils.rm(folder);
    }
    return Files.createDirectories(folder);
  }

  /** Returns a subfolder that this or an earlier run has filled to the end. */
  Path reuse(String name, IOConsumer<Path> filler) throws IOException {
    if (!has(name)) {
      System.err.println("Making " + name + " ...");
      filler.accept(fresh(name));
    }
    return keep(name);
  }

  /** Whether a subfolder has been filled to the end. */
  boolean has(String name) throws IOException {
    return Files.exists(resolve(name + DONE));
  }

  /** Notes that a subfolder is filled to the end, and returns it. */
  Path keep(String name) throws IOException {
    Files.write(resolve(name + DONE), new byte[0]);
    return resolve(name);
  }

  /** Makes the next {@link #reuse} fill the subfolder again. */
  void forget(String name) throws IOException {
    Files.deleteIfExists(resolve(name + DONE));
  }

  /** Adds up the sizes of the files in or below a path. */
  static long bytes(Path path) throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @Override
  public void close() throws IOException {
    if (temporary != null) {
      IOUtils.rm(temporary);
    }
  }
}

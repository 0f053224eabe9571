package dev.xmlpath.adapt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.xmlpath.search.XmlPathQuery;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Remembers the latest queries as a {@link Workload}. Thread-safe and bounded. Of each query it
 * keeps the paths' names only, never a value or a word that was searched for.
 *
 * <pre>{@code
 * WorkloadRecorder recorder = new WorkloadRecorder();
 * XmlSearcher searcher = new XmlSearcher(indexSearcher).observedBy(recorder::record);
 * }</pre>
 */
public final class WorkloadRecorder {

  /** The number of queries kept unless another is given. */
  public static final int DEFAULT_CAPACITY = 10_000;

  private static final String HEADING = "# The paths of recorded queries, oldest first.";

  /** A file lock keeps out other processes, but is an error between threads. */
  private static final Object FILES = new Object();

  private final int capacity;
  private final Deque<Chains> latest = new ArrayDeque<>();

  /** Keeps the latest {@value #DEFAULT_CAPACITY} queries. */
  public WorkloadRecorder() {
    this(DEFAULT_CAPACITY);
  }

  /** Keeps the latest {@code capacity} queries. */
  public WorkloadRecorder(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("the capacity must be at least 1, not " + capacity);
    }
    this.capacity = capacity;
  }

  /** Notes one run of a query. Call it yourself for queries that go to an {@code IndexSearcher}. */
  public void record(XmlPathQuery query) {
    Chains chains = Chains.of(query.compiled().expr());
    synchronized (latest) {
      if (latest.size() == capacity) {
        latest.removeFirst();
      }
      latest.addLast(chains);
    }
  }

  /** The queries kept so far. */
  public Workload workload() {
    return new Workload(queries());
  }

  private List<Chains> queries() {
    synchronized (latest) {
      return List.copyOf(latest);
    }
  }

  /**
   * Adds the queries kept so far to a file that {@link Workload#read} reads, creating it if need
   * be. The file is bounded too: beyond the capacity its first lines go. Several processes may
   * share it.
   *
   * @throws IOException also if the file has other content, which is left as it is
   */
  @SuppressWarnings("try") // The lock is held, not used.
  public void appendTo(Path file) throws IOException {
    List<String> added = queries().stream().map(Chains::toXPath).toList();
    synchronized (FILES) {
      try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
          FileLock lock = channel.lock()) {
        String old = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
        if (!old.isEmpty() && !old.startsWith(HEADING)) {
          throw new IOException(file + " was not recorded, and recording could cut it short");
        }
        // A last line without its end is what a crash left.
        String whole = old.substring(0, old.lastIndexOf('\n') + 1);
        List<String> lines = Stream.concat(whole.lines().skip(1), added.stream()).toList();
        int surplus = Math.max(0, lines.size() - capacity);
        String text = join(added);
        if (surplus > 0 || !old.endsWith("\n")) {
          channel.position(0);
          text = HEADING + "\n" + join(lines.subList(surplus, lines.size()));
        }
        Channels.newOutputStream(channel).write(text.getBytes(UTF_8));
        channel.truncate(channel.position());
      }
    }
  }

  private static String join(List<String> lines) {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }
}

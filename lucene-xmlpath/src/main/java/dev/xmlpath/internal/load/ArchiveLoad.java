package dev.xmlpath.internal.load;

import dev.xmlpath.internal.load.Unpacker.Archive;
import dev.xmlpath.internal.load.Unpacker.Packed;
import dev.xmlpath.xml.XmlSource;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Indexes the members of one archive. One thread at a time takes a step: it reads the next member
 * into memory, queues the next step and indexes the member. A large member is parsed as it streams,
 * and the next step waits for that. Whoever settles the last member settles the archive.
 */
final class ArchiveLoad implements LoadQueue.Task, Input.Owner, Closeable {
  /** The most of a member that is held in memory. */
  private static final int SMALL = 1 << 20;

  private final FileLoad load;
  private final InputFile file;
  private final Digest raw;
  private final boolean streamed;
  private final Archive archive;
  private final LoadTally.Gauge gauge;
  private final FileChoice choice;
  private final Set<String> members = new HashSet<>();
  private volatile long packedRead;
  private @Nullable Packed repeated;
  private int unsettled;
  private boolean anyTaken;
  private boolean anyIndexed;
  private boolean anyFailed;
  private boolean ended;
  private boolean broken;

  private ArchiveLoad(
      FileLoad load, InputFile file, Digest raw, Unpacked content, LoadTally.Gauge gauge)
      throws IOException {
    this.load = load;
    this.file = file;
    this.raw = raw;
    this.gauge = gauge;
    this.streamed = content.kind() == Unpacked.Kind.TAR;
    this.choice = choice(load.request, file);
    if (streamed) {
      archive = Unpacked.unpacker().tar(content.bytes(), this::reopen);
    } else {
      content.bytes().close();
      if (!Files.isRegularFile(file.path())) {
        throw new IOException("a ZIP archive lists its members at its end, so it cannot be a pipe");
      }
      archive = Unpacked.unpacker().zip(file.path());
    }
  }

  static void start(
      FileLoad load, InputFile file, Digest raw, Unpacked content, LoadTally.Gauge gauge) {
    ArchiveLoad archive;
    try {
      archive = new ArchiveLoad(load, file, raw, content, gauge);
    } catch (IOException e) {
      load.tally.failed(file.name(), e);
      gauge.finish(false);
      load.queue.finished();
      return;
    }
    load.open.add(archive);
    load.queue.resume(archive);
  }

  /** Chooses among an archive's members. */
  static FileChoice choice(LoadRequest request, InputFile file) {
    return new FileChoice(file.path().getFileSystem(), request.globs(), request.allXml())
        .within(file);
  }

  private InputStream reopen() throws IOException {
    if (!Files.isRegularFile(file.path())) {
      return InputStream.nullInputStream();
    }
    return Unpacked.of(Files.newInputStream(file.path()), file.name()).bytes();
  }

  /** Goes on to the next member that is taken, and indexes it. */
  @Override
  public void run() throws IOException {
    while (load.queue.fatal() == null) {
      Packed member;
      try {
        member = next();
      } catch (IOException e) {
        load.tally.failed(file.name(), e);
        end(true);
        return;
      }
      if (member == null) {
        end(false);
        return;
      } else if (mustWait(member) || take(member)) {
        return;
      }
    }
  }

  private @Nullable Packed next() throws IOException {
    Packed member = takeRepeated();
    if (member == null) {
      member = archive.next();
      packedRead = packedRead() + (member == null ? 0 : member.packedSize());
      advanced();
    }
    return member;
  }

  private long packedRead() {
    return packedRead;
  }

  private synchronized @Nullable Packed takeRepeated() {
    Packed member = repeated;
    repeated = null;
    return member;
  }

  /**
   * Of two members of one name the later counts, so it waits until the earlier has been indexed.
   */
  private synchronized boolean mustWait(Packed member) {
    if (!members.add(member.name()) && unsettled > 0) {
      repeated = member;
    }
    return repeated != null;
  }

  /** Returns whether the member is being indexed, so that the next step is queued by that. */
  private boolean take(Packed member) throws IOException {
    String name = member.name();
    for (String part : name.split("/", -1)) {
      if (FileChoice.isClutter(part)) {
        return false;
      }
    }
    Start start = new Start(member);
    FileChoice.Verdict verdict = choice.judge(name, start::head);
    if (verdict != FileChoice.Verdict.TAKEN) {
      start.close();
      load.tally.passedOver(name, verdict, true);
      return false;
    }
    anyTaken = true;
    String fullName = file.name() + "/" + name;
    byte[] head;
    try {
      head = start.bytes();
    } catch (IOException e) {
      start.close();
      fail(fullName, e);
      return false;
    }
    boolean small = head.length < SMALL;
    if (small) {
      start.close();
      // Office programs write empty files for what a document does not have.
      if ((head.length == 0 && FileChoice.isNamedPackage(file.name()))
          || load.target.holds(file, name, Digest.of(head))) {
        return false;
      }
    }
    AtomicBoolean resumed = new AtomicBoolean();
    Runnable resume =
        () -> {
          if (!resumed.getAndSet(true)) {
            load.queue.resume(this);
          }
        };
    synchronized (this) {
      unsettled++;
    }
    Digest bytes = new Digest(small ? new ByteArrayInputStream(head) : start.all(resume));
    Unpacked content;
    try {
      content = Unpacked.of(bytes, name);
    } catch (IOException e) {
      load.tally.failed(fullName, e);
      settled(false);
      resume.run();
      return true;
    }
    Neighbours neighbours = new Neighbours(name);
    Input input =
        new Input(
            file, neighbours, member.size(), bytes, content.bytes(), load.target::digest, this);
    load.load(input, small ? resume : () -> {});
    return true;
  }

  private void fail(String name, IOException cause) {
    synchronized (this) {
      anyFailed = true;
    }
    load.tally.failed(name, cause);
  }

  /** The start of a member, read once both to judge it and to index it. */
  private static final class Start {
    private final Packed member;
    private @Nullable InputStream in;
    private byte @Nullable [] head;
    private @Nullable IOException failure;

    Start(Packed member) {
      this.member = member;
    }

    byte[] bytes() throws IOException {
      if (failure != null) {
        throw failure;
      } else if (head == null) {
        try {
          in = member.bytes().get();
          head = in.readNBytes(SMALL);
        } catch (IOException e) {
          failure = e;
          throw e;
        }
      }
      return head;
    }

    InputStream head() throws IOException {
      return new ByteArrayInputStream(bytes());
    }

    InputStream all(Runnable whenClosed) throws IOException {
      return new FilterInputStream(new SequenceInputStream(head(), in)) {
        @Override
        public void close() {
          Start.this.close();
          whenClosed.run();
        }
      };
    }

    void close() {
      IOUtils.closeWhileHandlingException(in);
      in = null;
    }
  }

  private final class Neighbours implements XmlSource.Member {
    private final String name;

    Neighbours(String name) {
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public @Nullable InputStream openOther(String other) throws IOException {
      return archive.open(other);
    }
  }

  @Override
  public void advanced() {
    gauge.moveTo(streamed ? raw.count() : packedRead);
  }

  @Override
  public synchronized void settled(boolean indexed) throws IOException {
    anyIndexed |= indexed;
    anyFailed |= !indexed;
    if (--unsettled == 0 && repeated != null) {
      load.queue.resume(this);
    } else if (unsettled == 0 && ended) {
      settle();
    }
  }

  private synchronized void end(boolean early) throws IOException {
    ended = true;
    broken = early;
    load.queue.finished();
    if (unsettled == 0) {
      settle();
    }
  }

  private void settle() throws IOException {
    IOUtils.closeWhileHandlingException(this);
    load.open.remove(this);
    if (!anyTaken && !broken) {
      fail(file.name(), new IOException(choice.nothingFound()));
    }
    long digest =
        anyFailed || broken
            ? Digest.NONE
            : streamed ? raw.value() : load.target.digest(file.path());
    load.target.archiveRead(file, broken ? null : members, digest);
    gauge.finish(anyIndexed);
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}

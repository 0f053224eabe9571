package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.internal.store.SourceLedger;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlTree;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.util.IOUtils;

/** Reads many files on several threads. A bad file is reported; a failing index stops all. */
public final class FileLoad {
  /** Takes documents in place of an index. */
  public interface Receiver {
    void accept(String name, XmlTree tree) throws IOException;
  }

  final LoadRequest request;
  final LoadTarget target;
  final LoadTally tally;
  final LoadQueue queue = new LoadQueue();

  /** What must be closed if the load is stopped. */
  final Set<Closeable> open = ConcurrentHashMap.newKeySet();

  private FileLoad(LoadRequest request, LoadTarget target, LoadTally tally) {
    this.request = request;
    this.target = target;
    this.tally = tally;
  }

  /** Indexes the files, and leaves the commit to the caller. */
  public static LoadTotals index(
      LoadRequest request,
      DocumentWriter writer,
      SourceLedger ledger,
      Holdings holdings,
      LoadListener listener)
      throws IOException {
    LoadTally tally = new LoadTally(listener);
    LoadTarget index = new IndexTarget(request, writer, ledger, holdings, tally);
    return new FileLoad(request, index, tally).run(request.threads());
  }

  /** Hands the documents over in order, on this thread. */
  public static LoadTotals read(LoadRequest request, Receiver receiver, LoadListener listener)
      throws IOException {
    LoadTarget target =
        new LoadTarget() {
          @Override
          public void add(Input input, Supplier<XmlTree> reading) throws IOException {
            receiver.accept(input.name(), reading.get());
          }

          @Override
          public void addRecord(DocumentName name, XmlTree tree, String load) throws IOException {
            receiver.accept(name.toString(), tree);
          }
        };
    return new FileLoad(request, target, new LoadTally(listener)).run(1);
  }

  private LoadTotals run(int threads) throws IOException {
    FileFinder finder = new FileFinder(request, tally);
    List<InputFile> files = target.choose(finder);
    for (FileFinder.Named named : finder.named()) {
      if (named.failure() != null) {
        tally.failed(FileFinder.nameOf(named.path()), named.failure());
      }
    }
    files.sort(Comparator.comparing(InputFile::name));
    long bytes = 0;
    for (InputFile file : files) {
      queue.addFile(() -> open(file));
      bytes += file.size();
    }
    tally.start(bytes);
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < threads && !files.isEmpty(); i++) {
      Thread helper = new Thread(() -> work(true), "xmlpath-index-" + i);
      helpers.add(helper);
      helper.start();
    }
    work(threads > 1);
    await(helpers);
    IOUtils.closeWhileHandlingException(open);
    Throwable failure = queue.fatal();
    if (failure != null) {
      throw IOUtils.rethrowAlways(failure);
    }
    target.finish();
    return tally.result();
  }

  /** Waits even when interrupted, since the helpers use the writer that the caller will close. */
  private void await(List<Thread> helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          queue.stop(new InterruptedIOException("indexing was interrupted"));
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void work(boolean oneOfSeveral) {
    try {
      for (LoadQueue.Task task = queue.take(); task != null; task = queue.take()) {
        task.run();
      }
      if (oneOfSeveral && queue.fatal() == null) {
        target.threadDone();
      }
    } catch (Throwable failure) {
      queue.stop(failure);
    }
  }

  private void open(InputFile file) throws IOException {
    Digest raw;
    Unpacked content;
    try {
      raw = new Digest(Files.newInputStream(file.path()));
      content = Unpacked.of(raw, file.name());
    } catch (IOException e) {
      tally.failed(file.name(), e);
      tally.advance(file.size());
      queue.finished();
      return;
    }
    LoadTally.Gauge gauge = tally.gauge(file);
    if (content.kind() != Unpacked.Kind.OTHER) {
      ArchiveLoad.start(this, file, raw, content, gauge);
      return;
    }
    Input.Owner owner =
        new Input.Owner() {
          @Override
          public void advanced() {
            gauge.moveTo(raw.count());
          }

          @Override
          public void settled(boolean indexed) {
            gauge.finish(indexed);
          }
        };
    load(
        new Input(file, null, file.size(), raw, content.bytes(), target::digest, owner),
        queue::finished);
  }

  /** Indexes an input. {@code started} runs once other threads can see any share in that. */
  void load(Input input, Runnable started) throws IOException {
    SplitPath split = request.split();
    if (split == null) {
      started.run();
      input.owner().settled(addWhole(input));
    } else {
      RecordLoad records = new RecordLoad(this, input, split);
      open.add(records);
      queue.share(records);
      started.run();
      records.run();
    }
  }

  private boolean addWhole(Input input) throws IOException {
    try {
      target.add(input, () -> read(input));
    } catch (IllegalArgumentException e) {
      tally.failed(input.name(), e instanceof Unreadable file ? file.failure : e);
      return false;
    } finally {
      IOUtils.closeWhileHandlingException(input);
    }
    tally.added(1);
    return true;
  }

  /** A file that cannot be read is not to be taken for an index that cannot be written. */
  private static final class Unreadable extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    final IOException failure;

    Unreadable(IOException failure) {
      this.failure = failure;
    }
  }

  private static XmlTree read(Input input) {
    try {
      return input.origin().root().reader().read(input);
    } catch (IOException e) {
      throw new Unreadable(e);
    }
  }
}

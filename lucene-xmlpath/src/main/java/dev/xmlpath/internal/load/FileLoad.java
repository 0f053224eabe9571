package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.internal.store.HeapShares;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Indexes many files on several threads. A bad file is reported; a failing index stops all. */
public final class FileLoad {
  private final LoadRequest request;
  private final DocumentWriter writer;
  private final LoadTally tally;
  private final Queue<InputFile> waiting = new ArrayDeque<>();
  private final List<RecordLoad> splitting = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> fatal = new AtomicReference<>();

  public FileLoad(LoadRequest request, DocumentWriter writer, LoadListener listener) {
    this.request = request;
    this.writer = writer;
    this.tally = new LoadTally(listener);
  }

  public LoadTotals run() throws IOException {
    waiting.addAll(FileFinder.find(request, tally::failed));
    tally.start(waiting.stream().mapToLong(InputFile::size).sum());
    int threads =
        request.split() == null ? Math.min(request.threads(), waiting.size()) : request.threads();
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      Thread helper = new Thread(this::work, "xmlpath-index-" + i);
      helpers.add(helper);
      helper.start();
    }
    work();
    await(helpers);
    IOUtils.closeWhileHandlingException(splitting);
    Throwable failure = fatal.get();
    if (failure != null) {
      throw IOUtils.rethrowAlways(failure);
    }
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
          fatal.compareAndSet(null, new InterruptedIOException("indexing was interrupted"));
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean stopped() {
    return fatal.get() != null;
  }

  private void work() {
    try {
      SplitPath split = request.split();
      if (split == null) {
        for (InputFile file = nextFile(); file != null; file = nextFile()) {
          addWhole(file);
          tally.advance(file.size());
        }
      } else {
        for (RecordLoad load = nextLoad(split); load != null; load = nextLoad(split)) {
          load.work(this::stopped);
          done(load);
        }
      }
      if (request.threads() > 1 && !stopped()) {
        writer.flushOne();
      }
    } catch (Throwable failure) {
      fatal.compareAndSet(null, failure);
    }
  }

  private synchronized @Nullable InputFile nextFile() {
    return stopped() ? null : waiting.poll();
  }

  /** Starts on another file while there is one, and then helps with those being read. */
  private synchronized @Nullable RecordLoad nextLoad(SplitPath split) {
    InputFile file = nextFile();
    if (file != null) {
      splitting.add(new RecordLoad(file, split, writer, tally));
    }
    return stopped() || splitting.isEmpty() ? null : splitting.get(splitting.size() - 1);
  }

  private synchronized void done(RecordLoad load) {
    if (!stopped()) {
      splitting.remove(load);
    }
  }

  private void addWhole(InputFile file) throws IOException {
    try (HeapShares.Share share = writer.newShare()) {
      share.reserve(file.unpackedSize());
      XmlTree tree;
      try {
        tree = file.reader().read(file.path());
      } catch (IOException | XmlException e) {
        tally.failed(file.name(), e);
        return;
      }
      try {
        writer.replace(file.name(), tree, share);
        tally.added(file, 1);
      } catch (IllegalArgumentException e) {
        tally.failed(file.name(), e);
      }
    }
  }
}

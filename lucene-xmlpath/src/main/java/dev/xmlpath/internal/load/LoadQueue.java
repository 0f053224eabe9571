package dev.xmlpath.internal.load;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands work to the threads of a load: what waits first, and then a share in what is running. */
final class LoadQueue {
  /** Throws only what stops the whole load. */
  interface Task {
    void run() throws IOException;
  }

  private final Deque<Task> waiting = new ArrayDeque<>();
  private final List<Task> shared = new ArrayList<>();

  /** The files that may still bring more work. */
  private int unfinished;

  private volatile @Nullable Throwable fatal;

  /** Adds the task that opens a file. {@link #finished} must follow from it, once. */
  synchronized void addFile(Task opening) {
    waiting.add(opening);
    unfinished++;
  }

  /** A file will bring no more work. */
  synchronized void finished() {
    if (--unfinished == 0) {
      notifyAll();
    }
  }

  /** Adds the next step through an archive, which comes before other files. */
  synchronized void resume(Task step) {
    waiting.addFirst(step);
    notifyAll();
  }

  /** Offers a task that any number of threads can run together, until it is withdrawn. */
  synchronized void share(Task task) {
    shared.add(task);
    notifyAll();
  }

  synchronized void withdraw(Task task) {
    shared.remove(task);
  }

  /** Waits for work; null if there will be none. */
  synchronized @Nullable Task take() throws InterruptedIOException {
    while (fatal == null) {
      if (!waiting.isEmpty()) {
        return waiting.remove();
      } else if (!shared.isEmpty()) {
        return shared.get(shared.size() - 1);
      } else if (unfinished == 0) {
        break;
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("indexing was interrupted");
      }
    }
    return null;
  }

  synchronized void stop(Throwable failure) {
    if (fatal == null) {
      fatal = failure;
    }
    notifyAll();
  }

  /** What has stopped the load, or null. */
  @Nullable Throwable fatal() {
    return fatal;
  }
}

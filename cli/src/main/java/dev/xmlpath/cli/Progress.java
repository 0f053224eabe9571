package dev.xmlpath.cli;

import static dev.xmlpath.cli.Quantities.count;
import static dev.xmlpath.cli.Quantities.size;

import dev.xmlpath.XmlFiles;
import dev.xmlpath.xml.XmlRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/** Tells how indexing goes: bad files and lost content always, a bar on a terminal. */
final class Progress implements XmlFiles.Listener, AutoCloseable {
  private static final int WIDTH = 30;
  private static final int TICK_MILLIS = 250;

  private final Console console;
  private final long start = System.nanoTime();
  private final @Nullable Timer timer;
  private String synced = "";
  private long done;
  private long total;
  private boolean closed;

  Progress(Console console) {
    this.console = console;
    this.timer = console.canShowProgress() ? new Timer("xmlpath-progress", true) : null;
    if (timer != null) {
      // A clock of its own, since one large document gives no news for a long time.
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          2 * TICK_MILLIS,
          TICK_MILLIS);
    }
  }

  @Override
  public void failed(String message, Exception cause) {
    console.note(message);
    console.raise(Failures.FAILED);
  }

  @Override
  public void leftOut(String file, XmlRecords.LeftOut content) {
    List<String> parts = new ArrayList<>();
    if (content.elements() > 0) {
      parts.add(count(content.elements(), "element"));
    }
    if (content.characters() > 0) {
      parts.add(count(content.characters(), "character") + " of text");
    }
    if (content.otherNodes() > 0) {
      parts.add(count(content.otherNodes(), "comment or processing instruction"));
    }
    console.warn(file + ": left out, being in no record: " + String.join(", ", parts));
  }

  @Override
  public void warning(String message) {
    console.warn(message);
  }

  @Override
  public void synced(int unchangedFiles, long removedDocuments) {
    synced =
        "; "
            + count(unchangedFiles, "file")
            + " unchanged; removed "
            + count(removedDocuments, "document");
  }

  /** What a sync did beside indexing, for the summary; otherwise "". */
  String syncSummary() {
    return synced;
  }

  @Override
  public synchronized void progress(long doneBytes, long totalBytes) {
    done = doneBytes;
    total = totalBytes;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  synchronized void draw() {
    if (closed || total == 0) {
      return;
    }
    int filled = (int) (WIDTH * done / total);
    String state = done == total ? "writing the index" : size(done) + " of " + size(total);
    String bar = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] ";
    console.progress(bar + 100 * done / total + "%  " + state + "  " + (int) seconds() + " s");
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
    }
    console.progress("");
  }
}

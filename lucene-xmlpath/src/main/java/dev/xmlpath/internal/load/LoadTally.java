package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlRecords;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;

/** Counts what the threads of a load have done, and tells the listener, one call at a time. */
final class LoadTally {
  private final LoadListener listener;
  private final PassedOver passedOver = new PassedOver();
  private final List<String> warnings = new ArrayList<>();
  private long total;
  private long done;
  private int files;
  private long documents;
  private long bytes;
  private int failures;

  LoadTally(LoadListener listener) {
    this.listener = listener;
  }

  synchronized void start(long totalBytes) {
    total = totalBytes;
    advance(0);
  }

  synchronized void advance(long moreBytes) {
    done += moreBytes;
    listener.progress(done, total);
  }

  /** How far one file on disk has been read. */
  final class Gauge {
    private final long size;
    private long reported;

    private Gauge(long size) {
      this.size = size;
    }

    void moveTo(long position) {
      synchronized (LoadTally.this) {
        long reached = Math.max(reported, Math.min(size, position));
        advance(reached - reported);
        reported = reached;
      }
    }

    void finish(boolean indexed) {
      synchronized (LoadTally.this) {
        bytes += indexed ? size : 0;
        moveTo(size);
      }
    }
  }

  Gauge gauge(InputFile file) {
    return new Gauge(file.size());
  }

  /** A file or member has been indexed. */
  synchronized void added(long documentCount) {
    files++;
    documents += documentCount;
  }

  void passedOver(String name, FileChoice.Verdict verdict, boolean inArchive) {
    passedOver.add(name, verdict, inArchive);
  }

  /** Keeps a warning for the end, where a listener that throws is not taken for a bad file. */
  synchronized void warn(String message) {
    warnings.add(message);
  }

  synchronized void synced(int unchangedFiles, long removedDocuments) {
    listener.synced(unchangedFiles, removedDocuments);
  }

  synchronized void leftOut(String file, XmlRecords.LeftOut content) {
    if (content.elements() + content.characters() + content.otherNodes() > 0) {
      listener.leftOut(file, content);
    }
  }

  synchronized void failed(String name, Exception cause) {
    failures++;
    listener.failed(describe(name, cause), cause);
  }

  synchronized LoadTotals result() {
    warnings.sort(null);
    warnings.addAll(passedOver.warnings());
    for (String warning : warnings) {
      listener.warning(warning);
    }
    return new LoadTotals(files, documents, bytes, failures);
  }

  /** Words a failure as {@code file:line:column: cause}, or {@code file: cause}. */
  private static String describe(String name, Exception failure) {
    if (failure instanceof XmlException xml) {
      return name + ":" + xml.line() + ":" + xml.column() + ": " + xml.reason();
    } else if (failure instanceof NoSuchFileException) {
      return name + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return name + ": permission denied";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      return name + ": " + system.getReason();
    }
    return name + ": " + failure.getMessage();
  }
}

package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlRecords;

/** Counts what the threads of a load have done, and tells the listener, one call at a time. */
final class LoadTally {
  private final LoadListener listener;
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

  synchronized void added(InputFile file, long documentCount) {
    files++;
    documents += documentCount;
    bytes += file.size();
  }

  synchronized void leftOut(InputFile file, XmlRecords.LeftOut content) {
    if (content.elements() + content.characters() + content.otherNodes() > 0) {
      listener.leftOut(file.name(), content);
    }
  }

  synchronized void failed(String name, Exception cause) {
    failures++;
    listener.failed(InputFile.describe(name, cause), cause);
  }

  synchronized LoadTotals result() {
    return new LoadTotals(files, documents, bytes, failures);
  }
}

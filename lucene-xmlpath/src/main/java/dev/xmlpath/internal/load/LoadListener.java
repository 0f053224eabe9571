package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlRecords;

/** Hears what becomes of the files, one call at a time. Throwing stops the load. */
public interface LoadListener {
  /** A file or folder was not indexed. The message starts with its name. */
  void failed(String message, Exception cause);

  /** A split file had content outside its records. */
  void leftOut(String file, XmlRecords.LeftOut content);

  /** Something was left out, doubled or discarded. */
  void warning(String message);

  /** What a sync did beside adding files. */
  void synced(int unchangedFiles, long removedDocuments);

  /** Of all the files' bytes, this many are done. */
  void progress(long done, long total);
}

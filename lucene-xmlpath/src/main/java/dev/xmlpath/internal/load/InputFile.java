package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file to index, with its document's name and the reader that knows its folder. */
record InputFile(String name, Path path, long size, XmlReader reader) {
  private static final int USUAL_COMPRESSION = 5;

  /** A guess at the size of the XML, before it is read. */
  long unpackedSize() {
    return name.regionMatches(true, name.length() - 3, ".gz", 0, 3)
        ? size * USUAL_COMPRESSION
        : size;
  }

  /** Words a failure as {@code file:line:column: cause}, or {@code file: cause}. */
  static String describe(String name, Exception failure) {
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

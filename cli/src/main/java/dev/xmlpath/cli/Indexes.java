package dev.xmlpath.cli;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Finds the indexes and documents that a call names, or says why not. */
final class Indexes {
  private Indexes() {}

  /** Opens an index, and never creates one. */
  static XmlIndex openExisting(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    if (!XmlIndex.exists(folder)) {
      throw new IOException(folder + " is not an index; make one with 'xmlpath index INDEX PATH'");
    }
    return XmlIndex.open(folder);
  }

  /** The name under which a document is known: as typed, or else as its path normalises. */
  static String knownName(XmlSnapshot snapshot, String typed) throws IOException {
    String normal = Path.of(typed).normalize().toString().replace(File.separatorChar, '/');
    for (String name : new String[] {typed, normal}) {
      if (snapshot.documents(name).length > 0) {
        return name;
      }
    }
    int[] all = snapshot.documents();
    throw new IOException(
        "the index has no document "
            + typed
            + (all.length == 0 ? "" : "; names look like " + snapshot.name(all[0])));
  }
}

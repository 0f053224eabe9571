package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlReader;
import java.nio.file.Path;

/**
 * A file to index.
 *
 * @param name its document's name
 * @param rootEnd how much of the name stands for the root
 * @param stamp stands for its size and times, or is 0 if they prove nothing
 */
record InputFile(String name, int rootEnd, Path path, long size, long stamp, Root root) {
  /**
   * The folder that files were found under: one that was named, or a named file's own.
   *
   * @param real its real path, with {@code /} and ending in one
   * @param reader knows that folder
   */
  record Root(String real, XmlReader reader) {}

  /** Where it lies, however its name is spelled. */
  String place() {
    return root.real().concat(name.substring(rootEnd));
  }

  /** The same file under another spelling of its name. */
  InputFile renamed(String other) {
    String place = place();
    int shared = 0;
    for (int slash = other.length(); slash >= 0 && shared < name.length() - rootEnd; ) {
      slash = other.lastIndexOf('/', slash - 1);
      if (!place.endsWith("/" + other.substring(slash + 1))) {
        break;
      }
      shared = other.length() - slash - 1;
    }
    Root same = new Root(place.substring(0, place.length() - shared), root.reader());
    return new InputFile(other, other.length() - shared, path, size, stamp, same);
  }
}

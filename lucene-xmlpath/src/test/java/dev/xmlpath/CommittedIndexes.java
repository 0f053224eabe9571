package dev.xmlpath;

import dev.xmlpath.XmlIndex.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** The zipped indexes among the test resources: a pair for each format version. */
final class CommittedIndexes {
  private CommittedIndexes() {}

  private static String name(int version, Storage storage) {
    return "version-" + version + "-" + storage.name().toLowerCase(Locale.ROOT) + ".zip";
  }

  static void unzip(int version, Storage storage, Path folder) throws IOException {
    String name = name(version, storage);
    InputStream resource = CommittedIndexes.class.getResourceAsStream(name);
    try (ZipInputStream zip = new ZipInputStream(Objects.requireNonNull(resource, name))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.copy(zip, folder.resolve(entry.getName()));
      }
    }
  }

  static void zip(int version, Storage storage, Path folder, Path resources) throws IOException {
    Path file = resources.resolve(name(version, storage));
    try (Directory directory = FSDirectory.open(folder);
        ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String name : new TreeSet<>(SegmentInfos.readLatestCommit(directory).files(true))) {
        zip.putNextEntry(new ZipEntry(name));
        Files.copy(folder.resolve(name), zip);
      }
    }
  }
}

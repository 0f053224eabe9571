package dev.xmlpath.internal.store;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.Marker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/**
 * The directory of an index, and what its latest commit says.
 *
 * @param place names it in messages
 */
public record IndexFolder(Directory directory, String place) {
  public static IndexFolder at(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException(folder + " is a file, and an index needs a folder");
    }
    return new IndexFolder(FSDirectory.open(folder), folder.toString());
  }

  public static boolean holdsIndex(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.anyMatch(file -> isCommit(file.getFileName().toString()));
    }
  }

  private static boolean isCommit(String file) {
    return file.startsWith(IndexFileNames.SEGMENTS) && file.matches("segments_[0-9a-z]+");
  }

  /** Creates the index if there is none, and checks that it goes with the options, if any. */
  public void prepare(@Nullable XmlOptions options, FieldStorage storage) throws IOException {
    String[] files = directory.listAll();
    if (Arrays.stream(files).noneMatch(IndexFolder::isCommit)) {
      // Lucene would delete whatever looks like a file of its own.
      if (!Arrays.stream(files).allMatch(IndexFolder::isLeftOver)) {
        throw new IOException(
            place + " holds other files and no index; name a new or empty folder");
      }
      Marker marker = (options == null ? XmlOptions.defaults() : options).marker();
      start(new IndexSettings(marker.upToDate(), storage));
      return;
    }
    SegmentInfos commit = commit();
    IndexSettings kept = IndexSettings.read(commit.getUserData(), place);
    if (options == null) {
      return;
    }
    IndexSettings wanted = new IndexSettings(options.marker().upToDate(), storage);
    if (commit.totalMaxDoc() == 0 && !wanted.equals(kept)) {
      start(wanted);
    } else {
      requireSame(kept.marker(), wanted.marker());
    }
  }

  private static boolean isLeftOver(String file) {
    return file.equals(IndexWriter.WRITE_LOCK_NAME)
        || file.startsWith(IndexFileNames.PENDING_SEGMENTS);
  }

  private void start(IndexSettings settings) throws IOException {
    try (IndexWriter writer = Writers.open(directory, settings.storage())) {
      if (writer.getDocStats().maxDoc > 0) {
        throw new IOException(place + " was filled by another process meanwhile; try again");
      }
      writer.setLiveCommitData(settings.toCommitData().entrySet());
    }
  }

  private void requireSame(Marker kept, Marker wanted) {
    requireSame("analyzer", kept.analyzerId(), wanted.analyzerId());
    requireSame("inline elements", kept.inline(), wanted.inline());
    requireSame("skipped elements", kept.skipped(), wanted.skipped());
    requireSame("aside elements", kept.aside(), wanted.aside());
    requireSame("markup", "'" + kept.markup().name() + "'", "'" + wanted.markup().name() + "'");
    requireSame("fold option", kept.fold(), wanted.fold());
    requireSame("labels", kept.labels(), wanted.labels());
  }

  private void requireSame(String option, Object kept, Object wanted) {
    if (!kept.equals(wanted)) {
      throw new IllegalArgumentException(
          place
              + " was made with the "
              + option
              + " "
              + kept
              + ", not "
              + wanted
              + "; an index keeps its options, so reindex it or use a new folder for others");
    }
  }

  SegmentInfos commit() throws IOException {
    try {
      return SegmentInfos.readLatestCommit(directory);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          place + " was written by another release of Lucene: " + e.getMessage(), e);
    }
  }

  public IndexSettings settings() throws IOException {
    return IndexSettings.read(commit().getUserData(), place);
  }
}

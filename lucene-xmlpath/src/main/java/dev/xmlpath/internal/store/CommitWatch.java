package dev.xmlpath.internal.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a commit is still the latest, in far less time than Lucene takes to list the folder
 * and read the commit again. Thread-safe.
 *
 * <p>A new commit takes the next generation and then deletes the last. So nothing has happened
 * while the next generation's file is missing and this one's is the very file that it was, which
 * also notices a folder that was deleted and filled anew.
 */
final class CommitWatch {
  /** A foreign writer may keep old commits and skip generations. A listing finds those too. */
  private static final long LISTING_INTERVAL = TimeUnit.SECONDS.toNanos(1);

  private record Stamp(@Nullable Object key, FileTime modified, long size) {}

  private final Directory directory;
  private final long generation;
  private final @Nullable Path own;
  private final @Nullable File next;
  private final @Nullable Stamp stamp;
  private volatile long listed = System.nanoTime();

  /** Watches the commit that is the latest now. Open a reader after this, so as to miss none. */
  CommitWatch(Directory directory) throws IOException {
    this.directory = directory;
    generation = SegmentInfos.getLastCommitGeneration(directory);
    if (generation > 0
        && directory instanceof FSDirectory files
        && files.getDirectory().getFileSystem().equals(FileSystems.getDefault())) {
      own = files.getDirectory().resolve(fileOf(generation));
      next = files.getDirectory().resolve(fileOf(generation + 1)).toFile();
      stamp = stampOf(own);
    } else {
      own = null;
      next = null;
      stamp = null;
    }
  }

  private static String fileOf(long generation) {
    return IndexFileNames.fileNameFromGeneration(IndexFileNames.SEGMENTS, "", generation);
  }

  private static @Nullable Stamp stampOf(Path file) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return new Stamp(found.fileKey(), found.lastModifiedTime(), found.size());
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  boolean isLatest() throws IOException {
    if (own != null && next != null) {
      // File.exists, since Files.exists makes an exception on some releases of Java.
      if (stamp == null || next.exists() || !stamp.equals(stampOf(own))) {
        return false;
      }
      if (System.nanoTime() - listed < LISTING_INTERVAL) {
        return true;
      }
    }
    if (SegmentInfos.getLastCommitGeneration(directory) != generation) {
      return false;
    }
    listed = System.nanoTime();
    return true;
  }
}

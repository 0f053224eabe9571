package dev.xmlpath.internal.store;

import dev.xmlpath.internal.token.Marker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NoLockFactory;

/** Verifies an index: each file's checksum, so that damage has a name, then its structure. */
public final class IndexCheck {
  /** The counts of a sound index, its options by name, and the size of each of its parts. */
  public record Findings(
      int documents,
      int deleted,
      int leaves,
      Map<String, String> options,
      Map<String, Long> bytes) {}

  private IndexCheck() {}

  public static Findings run(IndexFolder folder) throws IOException {
    Directory directory = folder.directory();
    SegmentInfos commit = folder.commit();
    IndexSettings settings = IndexSettings.read(commit.getUserData(), folder.place());
    Map<String, Long> bytes = new TreeMap<>();
    List<String> files = new ArrayList<>(commit.files(true));
    String ledger = SourceLedger.fileOf(commit.getUserData());
    if (ledger != null && Arrays.asList(directory.listAll()).contains(ledger)) {
      files.add(ledger);
    }
    for (String file : files) {
      try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
        verifyChecksum(in, file);
        bytes.merge(partOf(file, settings.storage() == FieldStorage.STOCK), in.length(), Long::sum);
      }
    }
    verifyStructure(folder);
    int deleted = commit.asList().stream().mapToInt(SegmentCommitInfo::getDelCount).sum();
    return new Findings(
        commit.totalMaxDoc() - deleted,
        deleted,
        commit.size(),
        describe(settings),
        Collections.unmodifiableMap(bytes));
  }

  private static void verifyChecksum(IndexInput in, String file) throws IOException {
    try {
      CodecUtil.checksumEntireFile(in);
    } catch (CorruptIndexException e) {
      throw new CorruptIndexException("the checksum of " + file + " is wrong", file, e);
    }
  }

  private static void verifyStructure(IndexFolder folder) throws IOException {
    Directory directory = folder.directory();
    // Nothing is repaired, so no lock is needed and a read-only index can be checked.
    try (CheckIndex checker =
        new CheckIndex(directory, NoLockFactory.INSTANCE.obtainLock(directory, "check"))) {
      CheckIndex.Status status = checker.checkIndex();
      if (!status.clean) {
        String cause =
            status.segmentInfos.stream()
                .filter(segment -> segment.error != null)
                .map(segment -> "segment " + segment.name + ": " + segment.error.getMessage())
                .findFirst()
                .orElse("its list of segments is inconsistent");
        throw new CorruptIndexException(cause, folder.place());
      }
    }
  }

  private static String partOf(String file, boolean stock) {
    return switch (String.valueOf(IndexFileNames.getExtension(file))) {
      case "xpt" -> "trees";
      case "xpw" -> "words";
      case "xpd", "xpp" -> "paths and values";
      case "tim", "tip", "tmd" -> stock ? "terms" : "words";
      case "doc", "pos", "psm" -> stock ? "postings" : "words";
      case "pay" -> stock ? "payloads" : "words";
      case "fdt", "fdx", "fdm", "dvd", "dvm" -> "names";
      default -> "other";
    };
  }

  private static Map<String, String> describe(IndexSettings settings) {
    Marker marker = settings.marker();
    Map<String, String> options = new LinkedHashMap<>();
    options.put("analyzer", marker.analyzerId());
    options.put("inline", String.join(",", new TreeSet<>(marker.inline())));
    options.put("skip", String.join(",", new TreeSet<>(marker.skipped())));
    if (!marker.aside().isEmpty()) {
      options.put("aside", String.join(",", new TreeSet<>(marker.aside())));
    }
    if (!marker.markup().name().isEmpty()) {
      options.put("markup", marker.markup().name());
    }
    if (marker.fold()) {
      options.put("fold", "true");
    }
    if (marker.version() < Marker.VERSION) {
      options.put("words", "by the rules of release 1.0; 'xmlpath reindex' brings them up to date");
    }
    int extra = marker.segments().extra().size();
    options.put(
        "levels",
        marker.segments().levels() + (extra > 0 ? " + " + extra + " adapted segments" : ""));
    options.put("labels", marker.labels().name().toLowerCase(Locale.ROOT));
    options.put("codec", settings.storage().name().toLowerCase(Locale.ROOT));
    return Collections.unmodifiableMap(options);
  }
}

package dev.xmlpath.internal.store;

import dev.xmlpath.internal.token.Marker;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.util.BytesRef;

/** What an index keeps in its commit data, so that later calls need no options. */
public record IndexSettings(Marker marker, FieldStorage storage) {
  public static final String FORMAT_KEY = "xmlpath.format";
  private static final String OPTIONS_KEY = "xmlpath.options";
  private static final String STORAGE_KEY = "xmlpath.storage";
  private static final String FORMAT = "2";
  private static final Set<String> READ_FORMATS = Set.of("1", FORMAT);

  /** Reads commit data; {@code place} names the index in messages. */
  static IndexSettings read(Map<String, String> data, String place) throws IOException {
    String format = data.get(FORMAT_KEY);
    if (format == null) {
      throw new IOException(
          place + " is a Lucene index that another program made; search it with XmlPathQuery");
    }
    if (!READ_FORMATS.contains(format)) {
      throw new IOException(
          place
              + " has the newer index format "
              + format
              + ", and this release reads formats up to "
              + FORMAT
              + "; upgrade xmlpath");
    }
    try {
      byte[] marker = Base64.getDecoder().decode(data.getOrDefault(OPTIONS_KEY, ""));
      return new IndexSettings(
          Marker.parse(new BytesRef(marker)),
          FieldStorage.valueOf(data.getOrDefault(STORAGE_KEY, "")));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          place + " has options that this release cannot read: " + e.getMessage(), e);
    }
  }

  public Map<String, String> toCommitData() {
    byte[] term = BytesRef.deepCopyOf(marker.term()).bytes;
    return Map.of(
        FORMAT_KEY, FORMAT,
        OPTIONS_KEY, Base64.getEncoder().encodeToString(term),
        STORAGE_KEY, storage.name());
  }
}

package dev.xmlpath.internal.token;

import dev.xmlpath.label.LabelKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;

/**
 * How a document was indexed, as the term that every XML document has once. Equal markers have
 * equal terms.
 *
 * @param inline the elements that end no word: a local name, in any namespace, or {@code
 *     Q{uri}local}
 * @param skipped the elements that give no words, named in the same way
 */
public record Marker(
    int version,
    String analyzerId,
    Set<String> inline,
    Set<String> skipped,
    LabelKind labels,
    SegmentSet segments) {

  /** The version of the terms, payloads and trees that this release writes. */
  public static final int VERSION = 1;

  /** A kind's place in this list is its code in the term. */
  private static final List<LabelKind> LABEL_CODES =
      List.of(LabelKind.NONE, LabelKind.FXE, LabelKind.DEWEY);

  public Marker {
    inline = Set.copyOf(inline);
    skipped = Set.copyOf(skipped);
  }

  public Marker withSegments(SegmentSet other) {
    return new Marker(version, analyzerId, inline, skipped, labels, other);
  }

  /**
   * Returns the term.
   *
   * @throws IllegalArgumentException if the options are too many for one term
   */
  public BytesRef term() {
    TermWriter writer = new TermWriter(XmlTerms.MARKER).number(version).string(analyzerId);
    for (Set<String> names : List.of(inline, skipped)) {
      writer.number(names.size());
      names.stream().sorted().forEach(writer::string);
    }
    writer.number(LABEL_CODES.indexOf(labels)).number(segments.levels());
    segments.extra().stream()
        .map(segment -> segment.toArray(Name[]::new))
        .sorted(Arrays::compare)
        .forEach(names -> writer.number(names.length).names(List.of(names)));
    BytesRef term = writer.get();
    if (term.length > IndexWriter.MAX_TERM_LENGTH) {
      throw new IllegalArgumentException(
          "the inline names, skipped names and extra segments take "
              + term.length
              + " bytes; the index can record "
              + IndexWriter.MAX_TERM_LENGTH);
    }
    return term;
  }

  /**
   * Reads a term.
   *
   * @throws IllegalArgumentException if it is no marker, or one of a format that is not known
   */
  public static Marker parse(BytesRef term) {
    if (!XmlTerms.isMarker(term)) {
      throw new IllegalArgumentException("not a marker: " + term);
    }
    try {
      return read(new TermReader(term));
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("not a marker: " + term, e);
    }
  }

  private static Marker read(TermReader reader) {
    int version = reader.number();
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "the XML field has format version "
              + version
              + ", and this release reads version "
              + VERSION
              + ": use a newer release");
    }
    String analyzerId = reader.string();
    Set<String> inline = strings(reader);
    Set<String> skipped = strings(reader);
    LabelKind labels = LABEL_CODES.get(reader.number());
    int levels = reader.number();
    Set<List<Name>> extra = new HashSet<>();
    while (reader.hasMore()) {
      List<Name> segment = new ArrayList<>();
      for (int left = reader.number(); left > 0; left--) {
        segment.add(reader.name());
      }
      extra.add(segment);
    }
    return new Marker(version, analyzerId, inline, skipped, labels, new SegmentSet(levels, extra));
  }

  private static Set<String> strings(TermReader reader) {
    Set<String> strings = new HashSet<>();
    for (int left = reader.number(); left > 0; left--) {
      strings.add(reader.string());
    }
    return strings;
  }
}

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
 * @param inline the elements that end no word, as {@link ElementRule}s
 * @param skipped the elements that give no words
 * @param aside the elements whose words stand outside the running text; from version 2
 * @param markup a vocabulary's rules, which add to these; from version 2
 * @param fold whether words lose their diacritics; from version 2
 */
public record Marker(
    int version,
    String analyzerId,
    Set<String> inline,
    Set<String> skipped,
    Set<String> aside,
    MarkupRules markup,
    boolean fold,
    LabelKind labels,
    SegmentSet segments) {

  /** The version of the terms, payloads and trees that this release writes. */
  public static final int VERSION = 2;

  /** A kind's place in this list is its code in the term. */
  private static final List<LabelKind> LABEL_CODES =
      List.of(LabelKind.NONE, LabelKind.FXE, LabelKind.DEWEY);

  public Marker {
    inline = Set.copyOf(inline);
    skipped = Set.copyOf(skipped);
    aside = Set.copyOf(aside);
  }

  /** A marker with nothing that version 1 lacks. */
  public Marker(
      int version,
      String analyzerId,
      Set<String> inline,
      Set<String> skipped,
      LabelKind labels,
      SegmentSet segments) {
    this(version, analyzerId, inline, skipped, Set.of(), MarkupRules.NONE, false, labels, segments);
  }

  public Marker withSegments(SegmentSet other) {
    return new Marker(version, analyzerId, inline, skipped, aside, markup, fold, labels, other);
  }

  /** The same options, in the version that this release writes. */
  public Marker upToDate() {
    return new Marker(VERSION, analyzerId, inline, skipped, aside, markup, fold, labels, segments);
  }

  /** Whether built-in analyzers work through the {@link Respeller}, and {@code cjk} by pairs. */
  public boolean respells() {
    return version > 1;
  }

  /** Cheap, for a search looks its rules up by the marker. */
  @Override
  public int hashCode() {
    return analyzerId.hashCode() + 31 * (markup.name().hashCode() + 31 * segments.extra().size());
  }

  /**
   * Returns the term.
   *
   * @throws IllegalArgumentException if the options are too many for one term
   */
  public BytesRef term() {
    TermWriter writer = new TermWriter(XmlTerms.MARKER).number(version).string(analyzerId);
    write(List.of(inline, skipped), writer);
    if (version > 1) {
      writer.number(fold ? 1 : 0).string(markup.name());
      write(List.of(aside, markup.inline(), markup.aside()), writer);
    }
    writer.number(LABEL_CODES.indexOf(labels)).number(segments.levels());
    segments.extra().stream()
        .map(segment -> segment.toArray(Name[]::new))
        .sorted(Arrays::compare)
        .forEach(names -> writer.number(names.length).names(List.of(names)));
    BytesRef term = writer.get();
    if (term.length > IndexWriter.MAX_TERM_LENGTH) {
      throw new IllegalArgumentException(
          "the inline, skipped and aside elements and extra segments take "
              + term.length
              + " bytes; the index can record "
              + IndexWriter.MAX_TERM_LENGTH);
    }
    return term;
  }

  private static void write(List<Set<String>> lists, TermWriter writer) {
    for (Set<String> names : lists) {
      writer.number(names.size());
      names.stream().sorted().forEach(writer::string);
    }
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
    if (version < 1 || version > VERSION) {
      throw new IllegalArgumentException(
          "the XML field has format version "
              + version
              + ", and this release reads up to version "
              + VERSION
              + ": use a newer release");
    }
    String analyzerId = reader.string();
    Set<String> inline = strings(reader);
    Set<String> skipped = strings(reader);
    boolean fold = false;
    Set<String> aside = Set.of();
    MarkupRules markup = MarkupRules.NONE;
    if (version > 1) {
      fold = reader.number() != 0;
      String vocabulary = reader.string();
      aside = strings(reader);
      markup = new MarkupRules(vocabulary, strings(reader), strings(reader));
    }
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
    return new Marker(
        version,
        analyzerId,
        inline,
        skipped,
        aside,
        markup,
        fold,
        labels,
        new SegmentSet(levels, extra));
  }

  private static Set<String> strings(TermReader reader) {
    Set<String> strings = new HashSet<>();
    for (int left = reader.number(); left > 0; left--) {
      strings.add(reader.string());
    }
    return strings;
  }
}

package dev.xmlpath.analysis;

import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.internal.token.WordAnalyzers;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.label.LabelKind;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;

/**
 * How XML is indexed. Immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * XmlOptions options =
 *     XmlOptions.defaults().withAnalyzer("english").withInline("i", "b").withSkipped("note");
 * }</pre>
 *
 * <p>Each document records its options, so queries need them only to get at an analyzer that is not
 * built in. The analyzers and the inline and skipped elements shape what {@code contains text}
 * finds; no option changes any other answer.
 */
public final class XmlOptions {

  private static final Pattern ELEMENT_NAME = Pattern.compile("(Q\\{[^{}]*})?[^\\s:{}/@,*<>]+");

  private static final XmlOptions DEFAULTS =
      new XmlOptions(
          new WordRules(WordAnalyzers.resolve("standard"), Set.of(), Set.of()),
          LabelKind.FXE,
          SegmentSet.of(2));

  private final WordRules rules;
  private final Marker marker;

  private XmlOptions(WordRules rules, LabelKind labels, SegmentSet segments) {
    this.rules = rules;
    String id = rules.analyzers().id();
    marker = new Marker(Marker.VERSION, id, rules.inline(), rules.skipped(), labels, segments);
  }

  /** The standard analyzer without stop words, two levels, FXE labels. */
  public static XmlOptions defaults() {
    return DEFAULTS;
  }

  /** The ids that {@link #withAnalyzer(String)} knows. */
  public static List<String> builtInAnalyzers() {
    return WordAnalyzers.ids();
  }

  /**
   * Replaces all word analyzers by built-in ones: {@code english}, or with others by {@code
   * xml:lang}, {@code english,de=german,ja=cjk}.
   *
   * @throws IllegalArgumentException if an analyzer is not built in
   */
  public XmlOptions withAnalyzer(String id) {
    return with(WordAnalyzers.resolve(id));
  }

  /**
   * Uses your own analyzer for words. The index records the id, and {@code contains text} then
   * needs options with the same one; give the id a new name when the analysis changes. Queries may
   * use another analyzer under that id, such as one that adds synonyms. The analyzer is asked for
   * the field {@code ""}, its payloads are not kept, and closing it is left to you.
   *
   * @throws IllegalArgumentException if the id is blank or built in, or holds {@code ,} or {@code
   *     =}
   */
  public XmlOptions withAnalyzer(String id, Analyzer analyzer) {
    return with(rules.analyzers().withMain(Named.custom(id, analyzer)));
  }

  /** Uses a built-in analyzer where {@code xml:lang} is this language or a variant of it. */
  public XmlOptions withLanguage(String language, String id) {
    return with(rules.analyzers().withLanguage(language, Named.builtIn(id)));
  }

  /** Uses your own analyzer for a language; see {@link #withAnalyzer(String, Analyzer)}. */
  public XmlOptions withLanguage(String language, String id, Analyzer analyzer) {
    return with(rules.analyzers().withLanguage(language, Named.custom(id, analyzer)));
  }

  private XmlOptions with(WordAnalyzers analyzers) {
    return with(new WordRules(analyzers, inline(), skipped()));
  }

  private XmlOptions with(WordRules other) {
    return new XmlOptions(other, labels(), marker.segments());
  }

  /**
   * Names the elements whose tags do not end a word, as in {@code <u>sun</u>dial}. A local name
   * holds in any namespace; {@code Q{uri}name} holds in one.
   */
  public XmlOptions withInline(Collection<String> names) {
    return with(new WordRules(rules.analyzers(), elementNames(names), skipped()));
  }

  /** See {@link #withInline(Collection)}. */
  public XmlOptions withInline(String... names) {
    return withInline(List.of(names));
  }

  /**
   * Names, as {@link #withInline(Collection)} does, the elements whose text gives no words, so that
   * a phrase runs past a footnote. Their text stays in string values.
   */
  public XmlOptions withSkipped(Collection<String> names) {
    return with(new WordRules(rules.analyzers(), inline(), elementNames(names)));
  }

  /** See {@link #withSkipped(Collection)}. */
  public XmlOptions withSkipped(String... names) {
    return withSkipped(List.of(names));
  }

  private static Set<String> elementNames(Collection<String> names) {
    for (String name : names) {
      if (!ELEMENT_NAME.matcher(name).matches()) {
        throw new IllegalArgumentException(
            "'" + name + "' is not an element name: give a local name, or Q{uri}name");
      }
    }
    return Set.copyOf(names);
  }

  /**
   * Indexes every parent-child path of up to this many names, from 1 to 16. More levels save joins
   * and cost disk.
   */
  public XmlOptions withLevels(int levels) {
    return withSegments(SegmentSet.of(levels));
  }

  /** Chooses the label that payloads carry. */
  public XmlOptions withLabels(LabelKind labels) {
    return new XmlOptions(rules, labels, marker.segments());
  }

  /** The id of all the word analyzers, in the form that {@link #withAnalyzer(String)} takes. */
  public String analyzerId() {
    return marker.analyzerId();
  }

  /** The analyzer for words where no language has its own. Give it to stock query parsers. */
  public Analyzer wordAnalyzer() {
    return rules.analyzers().main().analyzer();
  }

  /** The elements whose tags do not end a word. */
  public Set<String> inline() {
    return rules.inline();
  }

  /** The elements whose text gives no words. */
  public Set<String> skipped() {
    return rules.skipped();
  }

  /** The length up to which every parent-child path is indexed. */
  public int levels() {
    return marker.segments().levels();
  }

  /** The label that payloads carry. */
  public LabelKind labels() {
    return marker.labels();
  }

  /**
   * Internal: the options that a document was indexed with.
   *
   * @throws IllegalArgumentException if its analyzers are not built in
   * @hidden
   */
  public static XmlOptions of(Marker marker) {
    return DEFAULTS.withAnalyzer(marker.analyzerId()).following(marker);
  }

  /**
   * Internal: these analyzers, and all else as a document was indexed.
   *
   * @hidden
   */
  public XmlOptions following(Marker other) {
    WordRules words = new WordRules(rules.analyzers(), other.inline(), other.skipped());
    return new XmlOptions(words, other.labels(), other.segments());
  }

  /**
   * Internal: replaces the levels by an adapted set of segments.
   *
   * @hidden
   */
  public XmlOptions withSegments(SegmentSet segments) {
    return new XmlOptions(rules, labels(), segments);
  }

  /**
   * Internal: what documents record.
   *
   * @hidden
   */
  public Marker marker() {
    return marker;
  }

  /**
   * Internal: how text becomes words.
   *
   * @hidden
   */
  public WordRules wordRules() {
    return rules;
  }

  /** Options are equal if they have the same settings and the same analyzer instances. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof XmlOptions that
        && marker.equals(that.marker)
        && rules.equals(that.rules);
  }

  @Override
  public int hashCode() {
    return marker.hashCode();
  }

  @Override
  public String toString() {
    return "XmlOptions[analyzer="
        + analyzerId()
        + ", inline="
        + new TreeSet<>(inline())
        + ", skipped="
        + new TreeSet<>(skipped())
        + ", levels="
        + levels()
        + ", labels="
        + labels()
        + "]";
  }
}

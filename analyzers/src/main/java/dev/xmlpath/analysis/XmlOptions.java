package dev.xmlpath.analysis;

import dev.xmlpath.internal.token.ElementRule;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.MarkupRules;
import dev.xmlpath.internal.token.SegmentSet;
import dev.xmlpath.internal.token.WordAnalyzers;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.label.LabelKind;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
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
 * built in. The analyzers, folding and the rules on elements shape what {@code contains text}
 * finds; no option changes any other answer.
 */
public final class XmlOptions {

  private static final XmlOptions DEFAULTS =
      new XmlOptions(
          new Marker(
              Marker.VERSION, "standard", Set.of(), Set.of(), LabelKind.FXE, SegmentSet.of(2)),
          WordAnalyzers.resolve("standard"));

  private final WordRules rules;
  private final Marker marker;

  private XmlOptions(Marker marker, WordAnalyzers analyzers) {
    this.marker = marker;
    rules = WordRules.of(marker, analyzers);
  }

  /** Options that are being changed. */
  private final class Change {
    WordAnalyzers analyzers = rules.analyzers();
    Set<String> inline = marker.inline();
    Set<String> skipped = marker.skipped();
    Set<String> aside = marker.aside();
    MarkupRules markup = marker.markup();
    boolean fold = marker.fold();
    LabelKind labels = marker.labels();
  }

  /** The options of an old index keep its version, unless they ask for what that cannot record. */
  private XmlOptions with(Consumer<Change> edit) {
    Change to = new Change();
    edit.accept(to);
    boolean newer = to.fold || !to.aside.isEmpty() || !to.markup.equals(MarkupRules.NONE);
    int version = newer ? Marker.VERSION : marker.version();
    return new XmlOptions(
        new Marker(
            version,
            to.analyzers.id(),
            to.inline,
            to.skipped,
            to.aside,
            to.markup,
            to.fold,
            to.labels,
            marker.segments()),
        to.analyzers);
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
    return withAnalyzers(WordAnalyzers.resolve(id));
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
    return withAnalyzers(rules.analyzers().withMain(Named.custom(id, analyzer)));
  }

  /** Uses a built-in analyzer where {@code xml:lang} is this language or a variant of it. */
  public XmlOptions withLanguage(String language, String id) {
    return withAnalyzers(rules.analyzers().withLanguage(language, Named.builtIn(id)));
  }

  /** Uses your own analyzer for a language; see {@link #withAnalyzer(String, Analyzer)}. */
  public XmlOptions withLanguage(String language, String id, Analyzer analyzer) {
    return withAnalyzers(rules.analyzers().withLanguage(language, Named.custom(id, analyzer)));
  }

  private XmlOptions withAnalyzers(WordAnalyzers analyzers) {
    return with(to -> to.analyzers = analyzers);
  }

  /** Says whether accents and other diacritics are dropped, unless a query says that they count. */
  public XmlOptions withFold(boolean fold) {
    return with(to -> to.fold = fold);
  }

  /**
   * Adds a vocabulary's inline and aside elements to those that you name: {@code tei}, {@code
   * jats}, {@code docbook}, {@code dita} or {@code html}. The empty string stands for none.
   *
   * @throws IllegalArgumentException if there are no rules of this name
   */
  public XmlOptions withMarkup(String vocabulary) {
    return vocabulary.equals(markup())
        ? this
        : with(to -> to.markup = MarkupRules.named(vocabulary));
  }

  /**
   * Names the elements whose tags do not end a word, as in {@code <u>sun</u>dial}. A local name
   * holds in any namespace; {@code Q{uri}name} holds in one. A rule may also test the parent, as
   * {@code choice/sic} does, or an attribute. An empty element that is inline by an attribute, as
   * with {@code lb[@break='no']}, joins a word across a hyphen and white space.
   */
  public XmlOptions withInline(Collection<String> names) {
    return with(to -> to.inline = elementRules(names));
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
    return with(to -> to.skipped = elementRules(names));
  }

  /** See {@link #withSkipped(Collection)}. */
  public XmlOptions withSkipped(String... names) {
    return withSkipped(List.of(names));
  }

  /**
   * Names, as {@link #withInline(Collection)} does, the elements whose words stand outside the
   * running text, such as notes. A phrase runs past them and never into them, and their words are
   * still found.
   */
  public XmlOptions withAside(Collection<String> names) {
    return with(to -> to.aside = elementRules(names));
  }

  /** See {@link #withAside(Collection)}. */
  public XmlOptions withAside(String... names) {
    return withAside(List.of(names));
  }

  private static Set<String> elementRules(Collection<String> names) {
    names.forEach(ElementRule::parse);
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
    return with(to -> to.labels = labels);
  }

  /** The id of all the word analyzers, in the form that {@link #withAnalyzer(String)} takes. */
  public String analyzerId() {
    return marker.analyzerId();
  }

  /** The analyzer for words where no language has its own. Give it to stock query parsers. */
  public Analyzer wordAnalyzer() {
    return rules.analyzers().main().searching();
  }

  /** The elements whose tags do not end a word. */
  public Set<String> inline() {
    return marker.inline();
  }

  /** The elements whose text gives no words. */
  public Set<String> skipped() {
    return marker.skipped();
  }

  /** The elements whose words stand outside the running text. */
  public Set<String> aside() {
    return marker.aside();
  }

  /** The vocabulary whose rules add to {@link #inline()} and {@link #aside()}, or "". */
  public String markup() {
    return marker.markup().name();
  }

  /** Whether diacritics are dropped. */
  public boolean fold() {
    return marker.fold();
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
    return new XmlOptions(marker, WordAnalyzers.resolve(marker.analyzerId()));
  }

  /**
   * Internal: these analyzers, and all else as a document was indexed.
   *
   * @hidden
   */
  public XmlOptions following(Marker other) {
    return new XmlOptions(other, rules.analyzers()).withAnalyzers(rules.analyzers());
  }

  /**
   * Internal: replaces the levels by an adapted set of segments.
   *
   * @hidden
   */
  public XmlOptions withSegments(SegmentSet segments) {
    return new XmlOptions(marker.withSegments(segments), rules.analyzers());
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
        + (aside().isEmpty() ? "" : ", aside=" + new TreeSet<>(aside()))
        + (markup().isEmpty() ? "" : ", markup=" + markup())
        + (fold() ? ", fold" : "")
        + ", levels="
        + levels()
        + ", labels="
        + labels()
        + "]";
  }
}

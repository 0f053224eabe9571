package dev.xmlpath.internal.syntax;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@code using} options in force for some search strings. The parser refuses those that no
 * index can honour. Whether stemming, stop words, synonyms and language can be honoured depends on
 * the index's analyzer, so whoever evaluates a selection must check them.
 *
 * @param stated the options that the query states, at most one of each group
 * @param fuzzyEdits N of {@code using fuzzy N errors}, from 0 to 2, or {@link #AUTO_EDITS}
 * @param language the tag of {@code using language}, or null
 */
public record MatchOptions(Set<Option> stated, int fuzzyEdits, @Nullable String language) {

  /** The query leaves the number of edits open. */
  public static final int AUTO_EDITS = -1;

  public static final MatchOptions NONE = new MatchOptions(Set.of(), AUTO_EDITS, null);

  /** An option, and the group of those that contradict each other. */
  public enum Option {
    WILDCARDS("wildcards", "wildcards"),
    NO_WILDCARDS("wildcards", "no wildcards"),
    FUZZY("fuzzy", "fuzzy"),
    CASE_SENSITIVE("case", "case sensitive"),
    CASE_INSENSITIVE("case", "case insensitive"),
    DIACRITICS_SENSITIVE("diacritics", "diacritics sensitive"),
    DIACRITICS_INSENSITIVE("diacritics", "diacritics insensitive"),
    NO_THESAURUS("thesaurus", "no thesaurus"),
    STEMMING("stemming", "stemming"),
    NO_STEMMING("stemming", "no stemming"),
    STOP_WORDS("stop words", "stop words default"),
    NO_STOP_WORDS("stop words", "no stop words");

    private final String group;
    private final String syntax;

    Option(String group, String syntax) {
      this.group = group;
      this.syntax = syntax;
    }

    /** The words after {@code using}. */
    public String syntax() {
      return syntax;
    }
  }

  public MatchOptions {
    Set<Option> sorted = EnumSet.noneOf(Option.class);
    sorted.addAll(stated);
    stated = Collections.unmodifiableSet(sorted);
  }

  public boolean has(Option option) {
    return stated.contains(option);
  }

  public boolean wildcards() {
    return has(Option.WILDCARDS);
  }

  public boolean fuzzy() {
    return has(Option.FUZZY);
  }

  /** Whether both say something about the same matter. */
  boolean overlaps(MatchOptions other) {
    return (language != null && other.language != null)
        || other.stated.stream().anyMatch(this::decides);
  }

  /** These options, and those of {@code outer} on which these are silent. */
  MatchOptions within(MatchOptions outer) {
    Set<Option> all = EnumSet.noneOf(Option.class);
    all.addAll(stated);
    outer.stated.stream().filter(option -> !decides(option)).forEach(all::add);
    return new MatchOptions(
        all, fuzzy() ? fuzzyEdits : outer.fuzzyEdits, language != null ? language : outer.language);
  }

  private boolean decides(Option option) {
    return stated.stream().anyMatch(own -> own.group.equals(option.group));
  }
}

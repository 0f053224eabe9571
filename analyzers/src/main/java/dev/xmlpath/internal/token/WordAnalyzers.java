package dev.xmlpath.internal.token;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;

/**
 * The analyzer for words, and those that replace it under an {@code xml:lang}. One id names them
 * all, as in {@code english,de=german,ko=cjk}.
 *
 * @param byLanguage the keys are language tags in lower case
 */
public record WordAnalyzers(Named main, Map<String, Named> byLanguage) {

  /** The field name that word analyzers are given, at indexing and at query time alike. */
  public static final String FIELD = "";

  private static final Pattern LANGUAGE = Pattern.compile("[a-z0-9]+(-[a-z0-9]+){0,15}");

  /**
   * An analyzer and what the index records for it.
   *
   * @param analyzer reads documents
   * @param searching reads search strings; the same, but for {@link CjkPairAnalyzer}
   */
  public record Named(String id, Analyzer analyzer, Analyzer searching, boolean builtIn) {

    public static Named builtIn(String id) {
      BuiltInAnalyzer found = BuiltInAnalyzer.find(id);
      if (found == null) {
        throw new IllegalArgumentException(
            "unknown analyzer '" + id + "'; the built-in ones are " + String.join(", ", ids()));
      }
      return found.shared(true, false);
    }

    public static Named custom(String id, Analyzer analyzer) {
      if (id.isBlank() || id.contains(",") || id.contains("=")) {
        throw new IllegalArgumentException(
            "an analyzer's id must not be blank or hold ',' or '=': '" + id + "'");
      }
      BuiltInAnalyzer taken = BuiltInAnalyzer.find(id);
      if (taken != null && !taken.isOptional()) {
        throw new IllegalArgumentException(
            "'" + id + "' is the id of a built-in analyzer; give yours another");
      }
      return new Named(id, analyzer, analyzer, false);
    }

    /** The analyzer that reads the text after any respelling. */
    public Analyzer unwrapped() {
      return analyzer instanceof RespellingAnalyzer wrapper ? wrapper.wrapped : analyzer;
    }

    /** Whether each CJK character has a position, at which the pair that it starts is too. */
    public boolean makesPairs() {
      return unwrapped() instanceof CjkPairAnalyzer;
    }

    private Named under(boolean respelled, boolean fold) {
      BuiltInAnalyzer found = builtIn ? BuiltInAnalyzer.find(id) : null;
      if (found != null) {
        return found.shared(respelled, fold);
      }
      // A built-in analyzer may come back under a user's id, from XmlOptions.wordAnalyzer().
      boolean folding = analyzer instanceof RespellingAnalyzer wrapper && wrapper.fold;
      return fold == folding
          ? this
          : custom(id, fold ? new RespellingAnalyzer(unwrapped(), true) : unwrapped());
    }
  }

  public WordAnalyzers {
    byLanguage = Map.copyOf(byLanguage);
  }

  /** The ids of the built-in analyzers. */
  public static List<String> ids() {
    return BuiltInAnalyzer.ids();
  }

  /** Whether {@link #resolve} knows all the analyzers that a marker names. */
  public static boolean isBuiltIn(Marker marker) {
    for (String part : marker.analyzerId().split(",", -1)) {
      BuiltInAnalyzer found = BuiltInAnalyzer.find(part.substring(part.indexOf('=') + 1));
      // In version 1, the ids of the optional analyzers were free for users' own.
      if (found == null || (found.isOptional() && !marker.respells())) {
        return false;
      }
    }
    return true;
  }

  /** Whether all of these are built in. */
  public boolean isBuiltIn() {
    return distinct().stream().allMatch(Named::builtIn);
  }

  /** Makes the built-in analyzers that an id names. */
  public static WordAnalyzers resolve(String id) {
    WordAnalyzers result = new WordAnalyzers(Named.builtIn("standard"), Map.of());
    for (String part : id.split(",", -1)) {
      int equals = part.indexOf('=');
      Named named = Named.builtIn(part.substring(equals + 1).strip());
      result =
          equals < 0
              ? result.withMain(named)
              : result.withLanguage(part.substring(0, equals).strip(), named);
    }
    return result;
  }

  /** These analyzers as the documents with a marker use them. */
  WordAnalyzers under(Marker marker) {
    Map<String, Named> others = new TreeMap<>(byLanguage);
    others.replaceAll((tag, named) -> named.under(marker.respells(), marker.fold()));
    return new WordAnalyzers(main.under(marker.respells(), marker.fold()), others);
  }

  public WordAnalyzers withMain(Named analyzer) {
    return new WordAnalyzers(analyzer, byLanguage);
  }

  public WordAnalyzers withLanguage(String language, Named analyzer) {
    String tag = language.toLowerCase(Locale.ROOT);
    if (!LANGUAGE.matcher(tag).matches()) {
      throw new IllegalArgumentException("'" + language + "' is not a language tag such as de-CH");
    }
    Map<String, Named> more = new TreeMap<>(byLanguage);
    more.put(tag, analyzer);
    return new WordAnalyzers(main, more);
  }

  public String id() {
    StringBuilder id = new StringBuilder(main.id());
    new TreeMap<>(byLanguage)
        .forEach((tag, named) -> id.append(',').append(tag).append('=').append(named.id()));
    return id.toString();
  }

  /** Each analyzer once, the main one first. */
  public List<Named> distinct() {
    List<Named> all = new ArrayList<>(List.of(main));
    all.addAll(new TreeMap<>(byLanguage).values());
    return all.stream().distinct().toList();
  }

  /** The analyzer of the longest registered start of the tag: {@code de} serves {@code de-CH}. */
  public Named forLanguage(String language) {
    Named named = find(language);
    return named == null ? main : named;
  }

  /** Whether an analyzer is registered for the language. */
  public boolean hasLanguage(String language) {
    return find(language) != null;
  }

  private @Nullable Named find(String language) {
    String tag = language.strip().toLowerCase(Locale.ROOT);
    while (!tag.isEmpty()) {
      Named named = byLanguage.get(tag);
      if (named != null) {
        return named;
      }
      tag = tag.substring(0, Math.max(0, tag.lastIndexOf('-')));
    }
    return null;
  }
}

package dev.xmlpath.internal.text;

import dev.xmlpath.internal.syntax.MatchOptions.Option;
import dev.xmlpath.internal.token.Accents;
import dev.xmlpath.internal.token.WordAnalyzers;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.token.WordScanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.analysis.StopwordAnalyzerBase;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.CharsRef;

/** What an analyzer does to words. Lucene has no way to ask, so it is tried on samples. */
record AnalyzerTraits(Named named) {

  private static final Set<String> NOT_STEMMING =
      Set.of("standard", "simple", "whitespace", "cjk", "thai");

  /** Whether the option can be had from the words in the index, or from them and the text. */
  boolean honours(Option option) {
    return switch (option) {
      case WILDCARDS, NO_WILDCARDS, FUZZY -> true;
      case NO_THESAURUS -> named.builtIn() || !addsSynonyms();
      case CASE_INSENSITIVE, CASE_SENSITIVE, DIACRITICS_INSENSITIVE, DIACRITICS_SENSITIVE -> true;
      case STEMMING -> stems();
      case NO_STEMMING -> !stems();
      case STOP_WORDS -> removesStopWords();
      case NO_STOP_WORDS -> !removesStopWords();
    };
  }

  boolean foldsCase() {
    return words("Qzq").equals(words("qzq"));
  }

  /** Whether a term is known to have the letters of its word, accents and all. */
  boolean keepsLetters() {
    return named.builtIn() && !stems();
  }

  /** Whether the analyzer spells this letter without its accents. */
  boolean foldsAccents(String letter) {
    String bare = Accents.bare(letter);
    return !bare.equals(letter)
        && words("qzqzq" + letter + "qzq").equals(words("qzqzq" + bare + "qzq"));
  }

  boolean stems() {
    if (named.builtIn()) {
      return !NOT_STEMMING.contains(named.id());
    }
    return Stream.of("houses", "running", "kindern", "nationales", "hablando", "книгами")
        .anyMatch(
            word ->
                words(word).stream()
                    .anyMatch(stem -> stem.length() < word.length() && word.startsWith(stem)));
  }

  private boolean addsSynonyms() {
    try (TokenStream last = named.analyzer().tokenStream(WordAnalyzers.FIELD, "")) {
      for (TokenStream each = last; each instanceof TokenFilter filter; each = filter.unwrap()) {
        if (filter.getClass().getSimpleName().contains("Synonym")) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean removesStopWords() {
    return (named.unwrapped() instanceof StopwordAnalyzerBase base
            && !base.getStopwordSet().isEmpty())
        || Stream.of("the", "a", "der", "de", "le", "el", "het", "och", "и")
            .anyMatch(word -> words(word).isEmpty());
  }

  /** Whether this is the built-in analyzer for a language. */
  boolean serves(String language) {
    Locale locale = Locale.forLanguageTag(language);
    String name = locale.getDisplayLanguage(Locale.ENGLISH).toLowerCase(Locale.ROOT);
    return switch (named.id()) {
      case "cjk" -> Set.of("zh", "ja", "ko").contains(locale.getLanguage());
      case "kuromoji" -> locale.getLanguage().equals("ja");
      case "nori" -> locale.getLanguage().equals("ko");
      case "brazilian" -> locale.getLanguage().equals("pt");
      case "bengali" -> locale.getLanguage().equals("bn");
      case "sorani" -> locale.getLanguage().equals("ckb");
      default -> name.split(" ", 2)[0].equals(named.id());
    };
  }

  private List<String> words(String text) {
    List<String> words = new ArrayList<>();
    try (WordScanner scanner = new WordScanner().open(named.analyzer(), new CharsRef(text))) {
      while (scanner.next()) {
        words.add(Term.toString(scanner.word()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }
}

package dev.xmlpath.internal.text;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.index.XmlLeaf;
import dev.xmlpath.internal.syntax.ExprPrinter;
import dev.xmlpath.internal.syntax.MatchOptions;
import dev.xmlpath.internal.syntax.MatchOptions.Option;
import dev.xmlpath.internal.syntax.TextSelection.Mode;
import dev.xmlpath.internal.syntax.TextSelection.Words;
import dev.xmlpath.internal.token.Marker;
import dev.xmlpath.internal.token.Respeller;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.internal.token.XmlTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Says why search strings may find less than was meant. */
public final class WordHints {

  /** A wildcard of shells and of Lucene's query parser: next to a letter, and after no dot. */
  private static final Pattern GLOB =
      Pattern.compile("(?<=\\p{L})\\*|(?<![^\\s])\\*(?=\\p{L})|(?<=\\p{L})\\?(?=\\p{L})");

  private static final Pattern WILDCARD = Pattern.compile("(?<!\\\\)\\.[*+?{]");

  /** Each word costs a walk through the dictionary, and a long query is no typed one. */
  private static final int MOST_WORDS = 8;

  private static final int MOST_LETTERS = 40;
  private static final int MOST_SHOWN = 3;

  /** Other spellings are worth a hint if they have at least one occurrence for so many. */
  private static final int NOTABLE = 20;

  private final Map<WordRules, List<XmlLeaf>> leaves = new LinkedHashMap<>();
  private final boolean thorough;
  private boolean versionOne;
  private int wordsLeft = MOST_WORDS;

  /** Takes the options that the query was given, and whether to look for words that are near. */
  public WordHints(List<XmlLeaf> all, @Nullable XmlOptions options, boolean thorough) {
    this.thorough = thorough;
    for (XmlLeaf leaf : all) {
      for (Marker marker : leaf.markers()) {
        WordRules rules = TextSearch.knownRules(marker, options);
        if (rules != null) {
          List<XmlLeaf> some = leaves.computeIfAbsent(rules, key -> new ArrayList<>());
          if (!some.contains(leaf)) {
            some.add(leaf);
          }
          versionOne |= !marker.respells();
        }
      }
    }
  }

  /** The rules that the documents were analyzed by. */
  public Set<WordRules> rules() {
    return leaves.keySet();
  }

  /** Adds advice on strings that are searched for in the running text, or in attributes. */
  public void about(Words words, boolean attributes, Collection<String> hints) throws IOException {
    for (String string : words.strings()) {
      if (wordsLeft > 0 && !aboutWildcards(string, words.options(), hints)) {
        for (Map.Entry<WordRules, List<XmlLeaf>> group : leaves.entrySet()) {
          new Dictionary(group.getKey(), group.getValue(), attributes)
              .about(string, words.options(), hints);
        }
      }
    }
  }

  /** Returns whether the string is, or is meant as, a pattern. */
  private boolean aboutWildcards(String string, MatchOptions options, Collection<String> hints) {
    String meant = GLOB.matcher(string).replaceAll(glob -> glob.group().equals("*") ? ".*" : ".");
    if (!meant.equals(string) || (!options.wildcards() && WILDCARD.matcher(string).find())) {
      hints.add(
          quote(string)
              + " has no wildcard as it stands; write "
              + quote(meant)
              + " using wildcards");
      return true;
    } else if (!options.wildcards() || !string.contains(".")) {
      return false;
    }
    for (WordRules rules : leaves.keySet()) {
      for (Named analyzer : rules.analyzers().distinct()) {
        if (new AnalyzerTraits(analyzer).stems()) {
          hints.add(
              quote(string)
                  + " is compared with the stems that the analyzer '"
                  + analyzer.id()
                  + "' made, so letters from a word's ending may not match; 'xmlpath words' lists the stems");
        }
      }
    }
    return true;
  }

  private static String quote(String string) {
    return ExprPrinter.print(new Words(List.of(string), Mode.ANY, MatchOptions.NONE));
  }

  /** The words of the documents that share some rules. */
  private final class Dictionary {
    private final WordRules rules;
    private final List<XmlLeaf> held;
    private final boolean attributes;

    Dictionary(WordRules rules, List<XmlLeaf> held, boolean attributes) {
      this.rules = rules;
      this.held = held;
      this.attributes = attributes;
    }

    void about(String string, MatchOptions options, Collection<String> hints) throws IOException {
      String language = options.language();
      Named analyzer =
          language == null ? rules.analyzers().main() : rules.analyzers().forLanguage(language);
      AnalyzerTraits traits = new AnalyzerTraits(analyzer);
      boolean sole = language != null || rules.analyzers().byLanguage().isEmpty();
      WordGraph graph =
          new SearchWords(MatchOptions.NONE, traits, rules.fold(), bytes -> {}).analyze(string);
      if (graph.isOnlyStopWords() && sole) {
        hints.add(
            quote(string)
                + " is only stop words, which the analyzer '"
                + analyzer.id()
                + "' does not index");
      }
      for (WordGraph.Edge edge : graph.edges()) {
        if (edge.pattern() instanceof WordPattern.Exact exact
            && exact.word().length <= 4 * MOST_LETTERS
            && !options.fuzzy()
            && wordsLeft-- > 0) {
          Leniency open =
              new Leniency(
                  !options.has(Option.CASE_SENSITIVE)
                      && !options.has(Option.CASE_INSENSITIVE)
                      && !traits.foldsCase(),
                  !options.has(Option.DIACRITICS_SENSITIVE)
                      && !options.has(Option.DIACRITICS_INSENSITIVE)
                      && !rules.fold());
          // With an option, the query's own term says too little about what it finds.
          boolean literal =
              sole
                  && !options.has(Option.DIACRITICS_INSENSITIVE)
                  && !options.has(Option.CASE_INSENSITIVE);
          aboutWord(Term.toString(exact.word()), open, literal, hints);
        }
      }
    }

    private void aboutWord(String word, Leniency open, boolean literal, Collection<String> hints)
        throws IOException {
      WordPattern common = new WordPattern.Exact(new BytesRef(open.common(word)));
      Map<String, Long> others =
          count(open.isNone() ? common : new WordPattern.Lenient(common, open));
      long own = others.getOrDefault(word, 0L);
      others.remove(word);
      if (isNotable(others, own)) {
        boolean byCase = others.keySet().stream().anyMatch(other -> other.equalsIgnoreCase(word));
        hints.add(
            also(word, own, others)
                + "; add 'using "
                + (byCase ? "case" : "diacritics")
                + " insensitive' to find them too");
        return;
      }
      if (versionOne) {
        others = count(encodings(word));
        others.remove(word);
        if (isNotable(others, own)) {
          hints.add(
              also(word, own, others)
                  + "; an older release made it, and after 'xmlpath reindex' they are one word");
          return;
        }
      }
      if (own == 0 && thorough && literal && word.length() <= MOST_LETTERS) {
        Map<String, Long> near =
            count(SearchWords.fuzzy(new BytesRef(word), MatchOptions.AUTO_EDITS));
        hints.add(
            "no "
                + (attributes ? "attribute" : "text")
                + " has the word "
                + quote(word)
                + (near.isEmpty() ? "" : "; the index has " + list(near)));
      }
    }

    /** The commonest spellings that only version 1 tells apart. */
    private WordPattern encodings(String word) {
      String plain = Respeller.respell(word);
      List<String> spellings =
          List.of(
              plain,
              plain.replace('\'', '’'),
              plain.replace("fi", "ﬁ").replace("fl", "ﬂ"),
              plain.replaceAll("s(?=.)", "ſ"),
              plain.replaceAll("σ$", "ς"));
      return WordPattern.anyOf(
          spellings.stream()
              .<WordPattern>map(each -> new WordPattern.Exact(new BytesRef(each)))
              .toList());
    }

    /** The occurrences of each word that fits, and is in a live document. */
    private Map<String, Long> count(WordPattern pattern) throws IOException {
      Map<String, Long> counts = new TreeMap<>();
      int head = attributes ? XmlTerms.attributeWordPrefix().length : 0;
      for (XmlLeaf leaf : held) {
        pattern.expand(
            leaf.terms(),
            attributes,
            () -> {},
            found -> {
              BytesRef term = found.term();
              String word =
                  Term.toString(new BytesRef(term.bytes, term.offset + head, term.length - head));
              counts.merge(word, liveCount(found, leaf.reader().getLiveDocs()), Long::sum);
            });
      }
      counts.values().removeIf(count -> count == 0);
      return counts;
    }
  }

  private static long liveCount(TermsEnum term, @Nullable Bits live) throws IOException {
    if (live == null) {
      return term.totalTermFreq();
    }
    long count = 0;
    PostingsEnum docs = term.postings(null, PostingsEnum.FREQS);
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      count += live.get(docs.docID()) ? docs.freq() : 0;
    }
    return count;
  }

  private boolean isNotable(Map<String, Long> others, long own) {
    long all = others.values().stream().mapToLong(Long::longValue).sum();
    return all > 0 && all * NOTABLE >= own;
  }

  private static String also(String word, long own, Map<String, Long> others) {
    return "beside " + quote(word) + " (" + own + "), the index has " + list(others);
  }

  /** The commonest first, each with its occurrences. */
  private static String list(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_SHOWN)
        .map(each -> quote(each.getKey()) + " (" + each.getValue() + ")")
        .collect(Collectors.joining(", "));
  }
}

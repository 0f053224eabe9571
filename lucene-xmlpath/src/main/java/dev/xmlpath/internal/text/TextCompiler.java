package dev.xmlpath.internal.text;

import dev.xmlpath.internal.match.Absent;
import dev.xmlpath.internal.match.Anchored;
import dev.xmlpath.internal.match.AndMatcher;
import dev.xmlpath.internal.match.Distance;
import dev.xmlpath.internal.match.InOneStrand;
import dev.xmlpath.internal.match.InOrder;
import dev.xmlpath.internal.match.Matcher;
import dev.xmlpath.internal.match.NotIn;
import dev.xmlpath.internal.match.OrMatcher;
import dev.xmlpath.internal.match.PhraseMatcher;
import dev.xmlpath.internal.match.Times;
import dev.xmlpath.internal.match.Window;
import dev.xmlpath.internal.syntax.MatchOptions;
import dev.xmlpath.internal.syntax.TextSelection;
import dev.xmlpath.internal.syntax.TextSelection.Mode;
import dev.xmlpath.internal.token.WordAnalyzers;
import dev.xmlpath.internal.token.WordAnalyzers.Named;
import dev.xmlpath.internal.token.WordRules;
import dev.xmlpath.xpath.XPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one selection into a {@link TextProgram}. As in Lucene's query parsers, a search string of
 * stop words alone drops out of the query; the methods here return null for it.
 */
final class TextCompiler {

  private record PhraseKey(List<WordGraph.Edge> edges, Named analyzer) {}

  private final WordRules rules;
  private final LongConsumer memory;
  private final Map<WordPattern, Integer> patterns = new LinkedHashMap<>();
  private final Map<PhraseKey, Integer> phraseNumbers = new HashMap<>();
  private final List<Phrase> phrases = new ArrayList<>();
  private int leaves;

  TextCompiler(WordRules rules, LongConsumer memory) {
    this.memory = memory;
    this.rules = rules;
  }

  TextProgram compile(TextSelection selection) {
    Matcher matcher = orNothing(compile(selection, 1));
    matcher = rules.aside().isEmpty() ? matcher : InOneStrand.throughout(matcher);
    return new TextProgram(rules, new ArrayList<>(patterns.keySet()), phrases, matcher);
  }

  private static Matcher orNothing(@Nullable Matcher matcher) {
    return matcher == null ? OrMatcher.NOTHING : matcher;
  }

  private @Nullable Matcher compile(TextSelection selection, float weight) {
    if (selection instanceof TextSelection.Words words) {
      return words(words, weight);
    } else if (selection instanceof TextSelection.Weighted weighted) {
      return compile(weighted.operand(), (float) Math.min(1e12, weight * weighted.weight()));
    } else if (selection instanceof TextSelection.Occurs occurs) {
      int min = Math.max(0, occurs.times().min());
      int max = occurs.times().max();
      return min > max
          ? OrMatcher.NOTHING
          : new Times(orNothing(words(occurs.words(), weight)), min, max);
    } else if (selection instanceof TextSelection.Not not) {
      return new Absent(orNothing(compile(not.operand(), weight)));
    } else if (selection instanceof TextSelection.NotIn notIn) {
      return notIn(compile(notIn.operand(), weight), compile(notIn.excluded(), weight));
    } else if (selection instanceof TextSelection.Unary filter) {
      Matcher operand = compile(filter.operand(), weight);
      return operand == null ? null : filter(filter, operand);
    }
    List<Matcher> operands = new ArrayList<>();
    for (TextSelection operand : selection.operands()) {
      addUnlessDropped(compile(operand, weight), operands);
    }
    return combine(operands, selection instanceof TextSelection.And);
  }

  private static void addUnlessDropped(@Nullable Matcher matcher, List<Matcher> matchers) {
    if (matcher != null) {
      matchers.add(matcher);
    }
  }

  private static @Nullable Matcher combine(List<Matcher> operands, boolean all) {
    return operands.isEmpty() ? null : all ? AndMatcher.of(operands) : OrMatcher.of(operands);
  }

  private static @Nullable Matcher notIn(@Nullable Matcher operand, @Nullable Matcher excluded) {
    if (operand == null || excluded == null) {
      return operand;
    }
    if (operand.excludes() || excluded.excludes()) {
      throw new XPathException(
          "neither side of 'not in' may hold 'ftnot', or 'occurs' with an upper limit");
    }
    checkCounts(operand);
    checkCounts(excluded);
    return new NotIn(operand, excluded);
  }

  private static Matcher filter(TextSelection.Unary filter, Matcher operand) {
    if (operand.tree().anyMatch(each -> each instanceof Absent not && not.operand().excludes())) {
      throw new XPathException(
          "under a positional filter, 'ftnot' may not hold another 'ftnot', or 'occurs' with an"
              + " upper limit");
    }
    checkCounts(operand);
    if (filter instanceof TextSelection.Window window) {
      return new Window(operand, window.words());
    } else if (filter instanceof TextSelection.Distance distance) {
      return new Distance(operand, distance.words().min(), distance.words().max());
    } else if (filter instanceof TextSelection.Anchored anchored) {
      return new Anchored(operand, anchored.anchor());
    }
    return InOrder.of(operand);
  }

  private static void checkCounts(Matcher matcher) {
    if (matcher
        .tree()
        .anyMatch(each -> each instanceof Times times && times.operand().maxParts() > 1)) {
      throw new XPathException(
          "with a positional filter or 'not in', 'occurs' cannot count 'all' or 'all words'");
    }
  }

  /** With analyzers by language, each reads the strings its way and sees only its own text. */
  private @Nullable Matcher words(TextSelection.Words words, float weight) {
    List<Matcher> analyses = new ArrayList<>();
    for (Named analyzer : analyzers(words.options())) {
      AnalyzerTraits traits = new AnalyzerTraits(analyzer);
      for (MatchOptions.Option option : words.options().stated()) {
        if (!traits.honours(option)) {
          throw unsupported(option.syntax(), analyzer.id());
        }
      }
      addUnlessDropped(words(words, traits, weight), analyses);
    }
    return combine(analyses, false);
  }

  private List<Named> analyzers(MatchOptions options) {
    WordAnalyzers all = rules.analyzers();
    String language = options.language();
    if (language == null) {
      return all.distinct();
    }
    Named chosen = all.forLanguage(language);
    if (!all.hasLanguage(language) && !new AnalyzerTraits(chosen).serves(language)) {
      throw unsupported("language \"" + language + "\"", all.id());
    }
    return List.of(chosen);
  }

  private static XPathException unsupported(String option, String analyzerId) {
    return new XPathException(
        "'using "
            + option
            + "' cannot be honoured: the words were indexed by the analyzer '"
            + analyzerId
            + "'; leave the option out, or index with another analyzer");
  }

  private @Nullable Matcher words(TextSelection.Words words, AnalyzerTraits traits, float weight) {
    Mode mode = words.mode();
    List<String> strings =
        mode == Mode.PHRASE ? List.of(String.join(" ", words.strings())) : words.strings();
    boolean singly = mode == Mode.ANY_WORD || mode == Mode.ALL_WORDS;
    boolean dropped = false;
    List<Matcher> operands = new ArrayList<>();
    SearchWords reader = new SearchWords(words.options(), traits, rules.fold(), memory);
    for (String string : strings) {
      WordGraph graph = reader.analyze(string);
      if (graph.isOnlyStopWords()) {
        dropped = true;
      } else {
        for (WordGraph part : singly ? graph.words() : List.of(graph)) {
          operands.add(leaf(part, traits.named(), weight));
        }
      }
    }
    return operands.isEmpty() && !dropped
        ? OrMatcher.NOTHING
        : combine(operands, mode == Mode.ALL || mode == Mode.ALL_WORDS);
  }

  private Matcher leaf(WordGraph graph, Named analyzer, float weight) {
    if (graph.edges().isEmpty()) {
      return OrMatcher.NOTHING;
    }
    int phrase =
        phraseNumbers.computeIfAbsent(
            new PhraseKey(graph.edges(), analyzer), key -> phrases.size());
    if (phrase == phrases.size()) {
      int[] numbers =
          graph.edges().stream()
              .mapToInt(edge -> patterns.computeIfAbsent(edge.pattern(), key -> patterns.size()))
              .toArray();
      boolean several = rules.analyzers().distinct().size() > 1;
      phrases.add(new Phrase(graph, numbers, several ? analyzer : null));
    }
    return new PhraseMatcher(
        phrase, leaves++, graph.length(), graph.leading(), graph.trailing(), weight);
  }
}

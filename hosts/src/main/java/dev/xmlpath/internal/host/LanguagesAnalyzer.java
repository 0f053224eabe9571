package dev.xmlpath.internal.host;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.internal.token.WordAnalyzers;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;

/**
 * Analyzes a query for a field that has an analyzer for each language. The main analyzer decides
 * the positions. What the others make of the same word is stacked on it, as a synonym is.
 */
final class LanguagesAnalyzer extends Analyzer {
  private record Word(String term, int start, int end, int increment, int length) {}

  private final Analyzer main;
  private final List<Analyzer> others;

  private LanguagesAnalyzer(Analyzer main, List<Analyzer> others) {
    this.main = main;
    this.others = others;
  }

  static Analyzer of(XmlOptions options) {
    List<Analyzer> others =
        options.wordRules().analyzers().distinct().stream()
            .skip(1)
            .map(WordAnalyzers.Named::analyzer)
            .toList();
    return others.isEmpty()
        ? options.wordAnalyzer()
        : new LanguagesAnalyzer(options.wordAnalyzer(), others);
  }

  private List<Word> stacked(String text) throws IOException {
    Map<Integer, List<Word>> byStart = new TreeMap<>();
    for (Analyzer other : others) {
      for (Word word : words(other, text)) {
        byStart.computeIfAbsent(word.start, start -> new ArrayList<>()).add(word);
      }
    }
    List<Word> own = words(main, text);
    if (own.isEmpty()) {
      // All are stop words of the main language, so they can only be meant in another.
      byStart.values().forEach(same -> own.add(stack(same.get(0), 1, 1)));
    }
    List<Word> all = new ArrayList<>();
    for (Word word : own) {
      all.add(word);
      List<String> terms = new ArrayList<>(List.of(word.term));
      for (Word other : byStart.getOrDefault(word.start, List.of())) {
        if (!terms.contains(other.term)) {
          terms.add(other.term);
          all.add(stack(other, 0, word.length));
        }
      }
      byStart.remove(word.start);
    }
    return all;
  }

  private static Word stack(Word word, int increment, int length) {
    return new Word(word.term, word.start, word.end, increment, length);
  }

  private static List<Word> words(Analyzer analyzer, String text) throws IOException {
    List<Word> words = new ArrayList<>();
    try (TokenStream tokens = analyzer.tokenStream(WordAnalyzers.FIELD, text)) {
      TermToBytesRefAttribute term = tokens.getAttribute(TermToBytesRefAttribute.class);
      OffsetAttribute offsets = tokens.addAttribute(OffsetAttribute.class);
      PositionIncrementAttribute increment = tokens.addAttribute(PositionIncrementAttribute.class);
      PositionLengthAttribute length = tokens.addAttribute(PositionLengthAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        words.add(
            new Word(
                term.getBytesRef().utf8ToString(),
                offsets.startOffset(),
                offsets.endOffset(),
                increment.getPositionIncrement(),
                length.getPositionLength()));
      }
      tokens.end();
    }
    return words;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    return new TokenStreamComponents(new StackedWords());
  }

  /** Prefixes and wildcards are spelled as the main analyzer would. */
  @Override
  protected TokenStream normalize(String field, TokenStream in) {
    return new Normalized(in);
  }

  private final class StackedWords extends Tokenizer {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
    private final PositionIncrementAttribute increment =
        addAttribute(PositionIncrementAttribute.class);
    private final PositionLengthAttribute length = addAttribute(PositionLengthAttribute.class);
    private Iterator<Word> words = Collections.emptyIterator();

    @Override
    public void reset() throws IOException {
      super.reset();
      StringWriter text = new StringWriter();
      input.transferTo(text);
      words = stacked(text.toString()).iterator();
    }

    @Override
    public boolean incrementToken() {
      if (!words.hasNext()) {
        return false;
      }
      Word word = words.next();
      clearAttributes();
      term.append(word.term);
      offsets.setOffset(word.start, word.end);
      increment.setPositionIncrement(word.increment);
      length.setPositionLength(word.length);
      return true;
    }
  }

  private final class Normalized extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

    Normalized(TokenStream in) {
      super(in);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!input.incrementToken()) {
        return false;
      }
      String normal = main.normalize(WordAnalyzers.FIELD, term.toString()).utf8ToString();
      term.setEmpty().append(normal);
      return true;
    }
  }
}

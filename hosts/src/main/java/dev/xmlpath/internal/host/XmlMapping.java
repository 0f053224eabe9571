package dev.xmlpath.internal.host;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexableFieldType;
import org.jspecify.annotations.Nullable;

/** All that the settings of an XML field decide. Immutable. */
public final class XmlMapping {
  /** Finds a host's analyzers by the names that settings give. */
  public interface Analyzers {
    /** What the index records for the analyzer. */
    String id(String name);

    Analyzer forIndexing(String name);

    /** The analyzer for queries, where {@code name} is that of the words of no listed language. */
    Analyzer forSearching(String name);

    /** The same, where {@code name} is that of a language. */
    Analyzer forSearchingLanguage(String name);
  }

  private final Dialect dialect;
  private final XmlReader reader;
  private final XmlOptions indexing;
  private final XmlOptions searching;
  private final Extraction extraction;

  /**
   * @throws IllegalArgumentException if a setting is wrong
   */
  public XmlMapping(FieldSetting.Source settings, Analyzers analyzers, Dialect dialect) {
    this.dialect = dialect;
    reader = Limit.reader(limit -> FieldSetting.of(limit).in(settings));
    extraction = new Extraction(settings, dialect);
    XmlOptions structure =
        XmlOptions.defaults()
            .withInline(FieldSetting.INLINE.in(settings))
            .withSkipped(FieldSetting.SKIP.in(settings))
            .withAside(FieldSetting.ASIDE.in(settings))
            .withMarkup(FieldSetting.MARKUP.in(settings))
            .withFold(FieldSetting.FOLD.in(settings))
            .withLevels(FieldSetting.LEVELS.in(settings))
            .withLabels(labels(FieldSetting.LABELS.in(settings)));
    String main = FieldSetting.ANALYZER.in(settings);
    XmlOptions index = structure.withAnalyzer(analyzers.id(main), analyzers.forIndexing(main));
    XmlOptions search = structure.withAnalyzer(analyzers.id(main), analyzers.forSearching(main));
    for (Map.Entry<String, String> language : FieldSetting.LANGUAGES.in(settings).entrySet()) {
      String name = language.getValue();
      String id = analyzers.id(name);
      index = index.withLanguage(language.getKey(), id, analyzers.forIndexing(name));
      search = search.withLanguage(language.getKey(), id, analyzers.forSearchingLanguage(name));
    }
    indexing = index;
    searching = search;
  }

  private static LabelKind labels(String name) {
    try {
      return LabelKind.valueOf(name.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("[labels] must be fxe, dewey or none, not " + name, e);
    }
  }

  public XmlReader reader() {
    return reader;
  }

  public XmlOptions indexOptions() {
    return indexing;
  }

  public XmlOptions searchOptions() {
    return searching;
  }

  public Extraction extraction() {
    return extraction;
  }

  /**
   * Parses a value under the field's limits.
   *
   * @throws IllegalArgumentException if the XML is malformed or past a limit
   */
  public XmlTree parse(String xml) {
    try {
      return reader.parse(xml);
    } catch (XmlException e) {
      throw new IllegalArgumentException(dialect.message(e));
    }
  }

  /**
   * Makes the field that an index writer inverts, and stores if the type says so.
   *
   * @param tree is asked only if Lucene wants tokens
   */
  public Field field(String name, String xml, IndexableFieldType type, Supplier<XmlTree> tree) {
    return new Field(name, xml, type) {
      @Override
      public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
        RewordedTokens last = reuse instanceof RewordedTokens own ? own : null;
        TokenStream tokens =
            new XmlField(name(), tree.get(), indexing, reader.limits())
                .tokenStreamForPostings(last == null ? null : last.tokens());
        return last != null && last.wraps(tokens) ? last : new RewordedTokens(tokens, dialect);
      }
    };
  }

  /** A document may prove too large only while its tokens are made. */
  private static final class RewordedTokens extends TokenFilter {
    private final Dialect dialect;

    RewordedTokens(TokenStream tokens, Dialect dialect) {
      super(tokens);
      this.dialect = dialect;
    }

    TokenStream tokens() {
      return input;
    }

    @SuppressWarnings("ReferenceEquality") // equals() compares the attributes' values
    boolean wraps(TokenStream tokens) {
      return input == tokens;
    }

    @Override
    public void reset() throws IOException {
      try {
        input.reset();
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(dialect.message(e));
      }
    }

    @Override
    public boolean incrementToken() throws IOException {
      try {
        return input.incrementToken();
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(dialect.message(e));
      }
    }
  }
}

package dev.xmlpath.internal.token;

import dev.xmlpath.internal.token.WordAnalyzers.Named;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.br.BrazilianAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.ckb.SoraniAnalyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.ga.IrishAnalyzer;
import org.apache.lucene.analysis.gl.GalicianAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.ne.NepaliAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.th.ThaiAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;
import org.jspecify.annotations.Nullable;

/** The analyzers that an id alone is enough to make. The id is the name in lower case. */
enum BuiltInAnalyzer {
  STANDARD,
  SIMPLE,
  WHITESPACE,
  ARABIC,
  ARMENIAN,
  BASQUE,
  BENGALI,
  BRAZILIAN,
  BULGARIAN,
  CATALAN,
  CJK,
  CZECH,
  DANISH,
  DUTCH,
  ENGLISH,
  ESTONIAN,
  FINNISH,
  FRENCH,
  GALICIAN,
  GERMAN,
  GREEK,
  HINDI,
  HUNGARIAN,
  INDONESIAN,
  IRISH,
  ITALIAN,
  LATVIAN,
  LITHUANIAN,
  NEPALI,
  NORWEGIAN,
  PERSIAN,
  PORTUGUESE,
  ROMANIAN,
  RUSSIAN,
  SERBIAN,
  SORANI,
  SPANISH,
  SWEDISH,
  TAMIL,
  TELUGU,
  THAI,
  TURKISH,
  KUROMOJI("org.apache.lucene.analysis.ja.JapaneseAnalyzer"),
  NORI("org.apache.lucene.analysis.ko.KoreanAnalyzer");

  private record Variant(BuiltInAnalyzer analyzer, boolean respelled, boolean fold) {}

  /** Analyzers are thread-safe and keep their streams per thread, so one of each serves all. */
  private static final Map<Variant, Named> SHARED = new ConcurrentHashMap<>();

  private final String id = name().toLowerCase(Locale.ROOT);

  /** For an analyzer in a jar that users add; otherwise empty. */
  private final String className;

  BuiltInAnalyzer() {
    this("");
  }

  BuiltInAnalyzer(String className) {
    this.className = className;
  }

  static List<String> ids() {
    return Arrays.stream(values())
        .filter(each -> !each.isOptional() || each.load() != null)
        .map(BuiltInAnalyzer::id)
        .toList();
  }

  static @Nullable BuiltInAnalyzer find(String id) {
    for (BuiltInAnalyzer candidate : values()) {
      if (candidate.id().equals(id)) {
        return candidate;
      }
    }
    return null;
  }

  String id() {
    return id;
  }

  boolean isOptional() {
    return !className.isEmpty();
  }

  /**
   * @param respelled false for the analyzer as Lucene has it, which version 1 used
   */
  Named shared(boolean respelled, boolean fold) {
    return SHARED.computeIfAbsent(new Variant(this, respelled, fold), this::create);
  }

  private Named create(Variant variant) {
    if (this == CJK && variant.respelled) {
      return new Named(
          id,
          new RespellingAnalyzer(new CjkPairAnalyzer(false), variant.fold),
          new RespellingAnalyzer(new CjkPairAnalyzer(true), variant.fold),
          true);
    }
    boolean asItIs = !variant.fold && (!variant.respelled || this == WHITESPACE);
    Analyzer analyzer = asItIs ? create() : new RespellingAnalyzer(create(), variant.fold);
    return new Named(id, analyzer, analyzer, true);
  }

  private @Nullable Class<? extends Analyzer> load() {
    try {
      return Class.forName(className, false, BuiltInAnalyzer.class.getClassLoader())
          .asSubclass(Analyzer.class);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }

  private Analyzer createOptional() {
    Class<? extends Analyzer> type = load();
    if (type == null) {
      throw new IllegalArgumentException(
          "the analyzer '" + id + "' needs Lucene's lucene-analysis-" + id + " on the class path");
    }
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("the analyzer '" + id + "' does not start: " + e, e);
    }
  }

  private Analyzer create() {
    return switch (this) {
      case STANDARD -> new StandardAnalyzer();
      case SIMPLE -> new SimpleAnalyzer();
      case WHITESPACE -> new WhitespaceAnalyzer();
      case ARABIC -> new ArabicAnalyzer();
      case ARMENIAN -> new ArmenianAnalyzer();
      case BASQUE -> new BasqueAnalyzer();
      case BENGALI -> new BengaliAnalyzer();
      case BRAZILIAN -> new BrazilianAnalyzer();
      case BULGARIAN -> new BulgarianAnalyzer();
      case CATALAN -> new CatalanAnalyzer();
      case CJK -> new CJKAnalyzer();
      case CZECH -> new CzechAnalyzer();
      case DANISH -> new DanishAnalyzer();
      case DUTCH -> new DutchAnalyzer();
      case ENGLISH -> new EnglishAnalyzer();
      case ESTONIAN -> new EstonianAnalyzer();
      case FINNISH -> new FinnishAnalyzer();
      case FRENCH -> new FrenchAnalyzer();
      case GALICIAN -> new GalicianAnalyzer();
      case GERMAN -> new GermanAnalyzer();
      case GREEK -> new GreekAnalyzer();
      case HINDI -> new HindiAnalyzer();
      case HUNGARIAN -> new HungarianAnalyzer();
      case INDONESIAN -> new IndonesianAnalyzer();
      case IRISH -> new IrishAnalyzer();
      case ITALIAN -> new ItalianAnalyzer();
      case LATVIAN -> new LatvianAnalyzer();
      case LITHUANIAN -> new LithuanianAnalyzer();
      case NEPALI -> new NepaliAnalyzer();
      case NORWEGIAN -> new NorwegianAnalyzer();
      case PERSIAN -> new PersianAnalyzer();
      case PORTUGUESE -> new PortugueseAnalyzer();
      case ROMANIAN -> new RomanianAnalyzer();
      case RUSSIAN -> new RussianAnalyzer();
      case SERBIAN -> new SerbianAnalyzer();
      case SORANI -> new SoraniAnalyzer();
      case SPANISH -> new SpanishAnalyzer();
      case SWEDISH -> new SwedishAnalyzer();
      case TAMIL -> new TamilAnalyzer();
      case TELUGU -> new TeluguAnalyzer();
      case THAI -> new ThaiAnalyzer();
      case TURKISH -> new TurkishAnalyzer();
      case KUROMOJI, NORI -> createOptional();
    };
  }
}

package dev.xmlpath.solr;

import dev.xmlpath.analysis.XmlField;
import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathPostingsFormat;
import dev.xmlpath.label.LabelKind;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlTree;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.LowerCaseFilterFactory;
import org.apache.lucene.analysis.standard.StandardTokenizerFactory;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.IndexableFieldType;
import org.apache.solr.analysis.TokenizerChain;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaAware;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.uninverting.UninvertingReader;
import org.jspecify.annotations.Nullable;

/**
 * A field whose value is one XML document. Its analyzers apply to the words inside the XML, so
 * Solr's own query parsers search it as text. It is written in the {@code XmlPath} postings format
 * unless {@code postingsFormat} names another.
 *
 * <pre>{@code
 * <fieldType name="xml" class="dev.xmlpath.solr.XmlFieldType"
 *     inline="b,i" skip="note" languages="de=text_de" levels="2" labels="fxe">
 *   <analyzer>...</analyzer>
 * </fieldType>
 * }</pre>
 *
 * <p>All of it is optional. {@code languages} names, for each {@code xml:lang}, the field type
 * whose analyzers to use. {@link XmlOptions} explains the other attributes.
 */
public final class XmlFieldType extends TextField implements SchemaAware {
  /** Commas and spaces, except in the URI of {@code Q{uri}name}. */
  private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+(?![^{]*})");

  private final Map<String, String> typeByLanguage = new HashMap<>();
  private XmlOptions structure = XmlOptions.defaults();
  private volatile XmlOptions indexing = structure;
  private volatile XmlOptions searching = structure;

  /** Solr calls this. */
  public XmlFieldType() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    try {
      structure =
          structure.withInline(list(args.remove("inline"))).withSkipped(list(args.remove("skip")));
      String levels = args.remove("levels");
      if (levels != null) {
        structure = structure.withLevels(Integer.parseInt(levels));
      }
      String labels = args.remove("labels");
      if (labels != null) {
        structure = structure.withLabels(LabelKind.valueOf(labels.toUpperCase(Locale.ROOT)));
      }
    } catch (IllegalArgumentException e) {
      throw misconfigured(e.getMessage());
    }
    for (String entry : list(args.remove("languages"))) {
      String[] parts = entry.split("=", -1);
      if (parts.length != 2) {
        throw misconfigured("write languages as de=text_de,ja=text_ja, not '" + entry + "'");
      }
      typeByLanguage.put(parts[0], parts[1]);
    }
    if (!isExplicitAnalyzer() && !isExplicitQueryAnalyzer()) {
      useStandardAnalyzer();
    }
    super.init(schema, args);
  }

  private static List<String> list(@Nullable String text) {
    return text == null
        ? List.of()
        : SEPARATOR.splitAsStream(text).filter(item -> !item.isEmpty()).toList();
  }

  private void useStandardAnalyzer() {
    TokenizerChain standard =
        new TokenizerChain(
            null,
            new StandardTokenizerFactory(new HashMap<>()),
            new TokenFilterFactory[] {new LowerCaseFilterFactory(new HashMap<>())});
    setIndexAnalyzer(standard);
    setQueryAnalyzer(standard);
    setMultiTermAnalyzer(standard.getMultiTermAnalyzer());
  }

  /** Waits for the whole schema, since the types for languages may be declared later. */
  @Override
  public void inform(IndexSchema schema) {
    indexing = options(schema, FieldType::getIndexAnalyzer);
    searching = options(schema, FieldType::getQueryAnalyzer);
  }

  private XmlOptions options(IndexSchema schema, Function<FieldType, Analyzer> analyzer) {
    XmlOptions options = structure.withAnalyzer(analyzerId(this), analyzer.apply(this));
    for (Map.Entry<String, String> language : typeByLanguage.entrySet()) {
      if (!(schema.getFieldTypeByName(language.getValue()) instanceof TextField type)) {
        throw misconfigured("the schema has no text field type '" + language.getValue() + "'");
      }
      options = options.withLanguage(language.getKey(), analyzerId(type), analyzer.apply(type));
    }
    return options;
  }

  private static String analyzerId(FieldType type) {
    return "solr:" + type.getTypeName();
  }

  /** The options with the query-time analyzers. */
  XmlOptions searchOptions() {
    return searching;
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    super.checkSchemaField(field);
    if (field.multiValued()
        || field.storeTermVector()
        || field.indexOptions() != IndexOptions.DOCS_AND_FREQS_AND_POSITIONS) {
      throw misconfigured(
          "field '"
              + field.getName()
              + "' must be single-valued and indexed with positions, without offsets or term"
              + " vectors");
    }
  }

  private SolrException misconfigured(@Nullable String reason) {
    return new SolrException(ErrorCode.BAD_REQUEST, "field type '" + typeName + "': " + reason);
  }

  @Override
  public String getPostingsFormat() {
    return Objects.requireNonNullElse(super.getPostingsFormat(), XmlPathPostingsFormat.NAME);
  }

  /** Most terms are not text, so there is nothing to sort or facet on. */
  @Override
  public UninvertingReader.@Nullable Type getUninversionType(SchemaField field) {
    return null;
  }

  /**
   * Parses only when Lucene asks for tokens. Solr also makes fields to read its update log, and
   * would quote the whole value in an error that came from here.
   */
  @Override
  protected IndexableField createField(
      String fieldName, String xml, IndexableFieldType luceneType) {
    XmlOptions options = indexing;
    return new Field(fieldName, xml, luceneType) {
      @Override
      public TokenStream tokenStream(Analyzer analyzer, @Nullable TokenStream reuse) {
        try {
          return new XmlField(fieldName, XmlTree.parse(xml), options).tokenStream(analyzer, reuse);
        } catch (XmlException e) {
          throw new IllegalArgumentException(
              "the XML in field '" + fieldName + "' cannot be read: " + e.getMessage(), e);
        }
      }
    };
  }
}

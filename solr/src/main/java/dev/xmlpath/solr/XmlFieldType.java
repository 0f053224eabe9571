package dev.xmlpath.solr;

import dev.xmlpath.analysis.XmlOptions;
import dev.xmlpath.codecs.XmlPathPostingsFormat;
import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.internal.host.Limit;
import dev.xmlpath.internal.host.ListingBudget;
import dev.xmlpath.internal.host.XmlMapping;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.xml.XmlTree;
import dev.xmlpath.xpath.XPathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.core.LowerCaseFilterFactory;
import org.apache.lucene.analysis.standard.StandardTokenizerFactory;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.CharsRef;
import org.apache.lucene.util.CharsRefBuilder;
import org.apache.solr.analysis.TokenizerChain;
import org.apache.solr.cloud.ZkController;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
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
 * whose analyzers to use. {@code extract.year="/book/@year"} fills another field, through an {@link
 * ExtractProcessorFactory}. {@link XmlOptions} and {@link Limit} explain the other attributes.
 */
public final class XmlFieldType extends TextField implements SchemaAware {
  private TypeAttributes attributes = new TypeAttributes("", new HashMap<>());
  private volatile @Nullable XmlMapping mapping;

  /** Solr calls this. */
  public XmlFieldType() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    if (!isExplicitAnalyzer() && !isExplicitQueryAnalyzer()) {
      useStandardAnalyzer();
    }
    try {
      attributes = new TypeAttributes(typeName, args);
    } catch (IllegalArgumentException e) {
      throw misconfigured(e.getMessage());
    }
    // Only to check the attributes: the types for languages may be declared later.
    configure(name -> this);
    super.init(schema, args);
  }

  /** The type of a field that a request names. */
  static XmlFieldType of(IndexSchema schema, String field) {
    if (schema.getField(field).getType() instanceof XmlFieldType type) {
      return type;
    }
    throw SolrGuard.badRequest("field '" + field + "' is not of an XML field type");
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

  @Override
  public void inform(IndexSchema schema) {
    configure(
        name -> {
          FieldType type = name.equals(typeName) ? this : schema.getFieldTypeByName(name);
          if (!(type instanceof TextField)) {
            throw misconfigured("the schema has no text field type '" + name + "'");
          }
          return type;
        });
    for (String target : mapping().extraction().targets()) {
      if (schema.getFieldTypeNoEx(target) instanceof XmlFieldType) {
        throw misconfigured("extract." + target + " names an XML field");
      }
    }
  }

  private void configure(Function<String, FieldType> types) {
    try {
      mapping = new XmlMapping(attributes, new TypeAnalyzers(types), Dialect.SOLR);
    } catch (IllegalArgumentException e) {
      throw misconfigured(e.getMessage());
    }
  }

  /** In Solr, analyzers are known by their field types. */
  private record TypeAnalyzers(Function<String, FieldType> types) implements XmlMapping.Analyzers {
    @Override
    public String id(String name) {
      return "solr:" + name;
    }

    @Override
    public Analyzer forIndexing(String name) {
      return types.apply(name).getIndexAnalyzer();
    }

    @Override
    public Analyzer forSearching(String name) {
      return types.apply(name).getQueryAnalyzer();
    }

    @Override
    public Analyzer forSearchingLanguage(String name) {
      return forSearching(name);
    }
  }

  XmlMapping mapping() {
    return Objects.requireNonNull(mapping, "the field type has not been set up");
  }

  boolean extracts() {
    return !mapping().extraction().targets().isEmpty();
  }

  XPathContext queryLimits() {
    return Limit.context(attributes::limit);
  }

  /** Solr's circuit breakers only admit requests, and cannot be charged. */
  ListingBudget newBudget(SolrQueryRequest request) {
    long limit = attributes.limit(Limit.MAX_LISTING_SIZE);
    return new ListingBudget(limit, listingShards(request), Dialect.SOLR, bytes -> {});
  }

  /** The node that asked holds the answers of all shards that have a hit on the page. */
  private static int listingShards(SolrQueryRequest request) {
    SolrParams params = request.getParams();
    ZkController cloud = request.getCoreContainer().getZkController();
    if (cloud == null || !params.getBool(ShardParams.IS_SHARD, false)) {
      return 1;
    }
    String collection = request.getCore().getCoreDescriptor().getCollectionName();
    return Math.min(
        cloud.getClusterState().getCollection(collection).getActiveSlices().size(),
        params.getInt(CommonParams.ROWS, CommonParams.ROWS_DEFAULT));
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

  /** Most terms are not text, so there is nothing to sort on. */
  @Override
  public UninvertingReader.@Nullable Type getUninversionType(SchemaField field) {
    return null;
  }

  /**
   * Parses only when Lucene asks for tokens. Solr also makes fields to read its update log, and
   * would quote the whole value in an error that came from here.
   */
  @Override
  public @Nullable IndexableField createField(SchemaField field, Object value) {
    if (!field.indexed() && !field.stored()) {
      return null;
    }
    String xml = value.toString();
    Supplier<XmlTree> tree =
        value instanceof ParsedXml parsed ? parsed::tree : () -> parseUnextracted(field, xml);
    return mapping().field(field.getName(), xml, field, tree);
  }

  private XmlTree parseUnextracted(SchemaField field, String xml) {
    // A request without a path replays the log, whose documents have their values already.
    SolrRequestInfo current = SolrRequestInfo.getRequestInfo();
    if (extracts() && current != null && current.getReq().getPath() != null) {
      throw new IllegalArgumentException(
          "field '"
              + field.getName()
              + "' extracts values, so the update chain needs "
              + ExtractProcessorFactory.class.getName()
              + " after DistributedUpdateProcessorFactory, and copyField cannot fill it");
    }
    return parse(field.getName(), xml);
  }

  XmlTree parse(String field, String xml) {
    try {
      return mapping().parse(xml);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "the XML in field '" + field + "' cannot be read: " + e.getMessage(), e);
    }
  }

  /** The terms that hold the structure are not UTF-8. */
  @Override
  public CharsRef indexedToReadable(BytesRef term, CharsRefBuilder readable) {
    return super.indexedToReadable(
        XmlTerms.isReserved(term) ? new BytesRef(term.toString()) : term, readable);
  }

  /** JSON facets come here, and have no way to leave a term out. */
  @Override
  public Object toObject(SchemaField field, BytesRef term) {
    if (XmlTerms.isReserved(term)) {
      throw SolrGuard.badRequest(
          "field '"
              + field.getName()
              + "' holds XML: count its words with facet.field, or extract a field to facet on");
    }
    return super.toObject(field, term);
  }
}

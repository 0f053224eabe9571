package dev.xmlpath.solr;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.MultiMapSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.jspecify.annotations.Nullable;

/**
 * Parses {@code {!xmlpath f=body}//SPEECH[SPEAKER=$who]}. Each of these local parameters may also
 * be a request parameter, with {@code xmlpath.} before its name:
 *
 * <ul>
 *   <li>{@code f}: a field of an {@link XmlFieldType}; {@code df} by default
 *   <li>{@code ns.PREFIX}: a namespace
 *   <li>{@code defaultNs}: the namespace of element names without a prefix
 *   <li>{@code var.NAME}: a string; if repeated, search strings for {@code contains text}
 *   <li>{@code num.NAME}, {@code bool.NAME}: a number, a boolean
 * </ul>
 *
 * <p>{@code doc()} and {@code collection()} take the unique key as a document's name.
 */
public final class XmlPathQParserPlugin extends QParserPlugin {
  /** A quarter of the defaults, because Solr starts with 256 KB stacks. */
  private static final XPathContext.Limits LIMITS = new XPathContext.Limits(100_000, 25, 200);

  private static final String REQUEST_PREFIX = "xmlpath.";

  /** Solr calls this. */
  public XmlPathQParserPlugin() {}

  @Override
  public QParser createParser(
      @Nullable String xpath,
      @Nullable SolrParams local,
      SolrParams all,
      SolrQueryRequest request) {
    return new QParser(xpath, local, all, request) {
      @Override
      public Query parse() {
        XmlPathQuery query = compile(xpath, local, all, request.getSchema());
        if (DeleteRehearsal.isNeeded(request)) {
          DeleteRehearsal.run(query, request.getCore());
        }
        return new SolrXmlPathQuery(query);
      }
    };
  }

  /** Parses an expression; any fault in it or in its parameters is a bad request. */
  static XmlPathQuery compile(
      @Nullable String xpath, @Nullable SolrParams local, SolrParams request, IndexSchema schema) {
    SolrParams params = SolrParams.wrapDefaults(local, unprefixed(request));
    String field = params.get("f", request.get(CommonParams.DF));
    if (field == null) {
      throw badRequest("name the XML field with f, as in {!xmlpath f=body}");
    }
    if (!(schema.getField(field).getType() instanceof XmlFieldType type)) {
      throw badRequest("field '" + field + "' is not of an XML field type");
    }
    try {
      return XmlPathQuery.parse(field, xpath == null ? "" : xpath, context(params, schema))
          .withOptions(type.searchOptions());
    } catch (XPathException e) {
      throw SolrXmlPathQuery.badRequest(e);
    }
  }

  private static SolrParams unprefixed(SolrParams request) {
    Map<String, String[]> own = new LinkedHashMap<>();
    for (Map.Entry<String, String[]> param : request) {
      if (param.getKey().startsWith(REQUEST_PREFIX)) {
        own.put(param.getKey().substring(REQUEST_PREFIX.length()), param.getValue());
      }
    }
    return new MultiMapSolrParams(own);
  }

  private static XPathContext context(SolrParams params, IndexSchema schema) {
    XPathContext context =
        XPathContext.DEFAULT.withLimits(LIMITS).withDefaultNamespace(params.get("defaultNs", ""));
    SchemaField key = schema.getUniqueKeyField();
    if (key != null && key.indexed() && key.getType() instanceof StrField) {
      context = context.withNameField(key.getName());
    }
    for (Map.Entry<String, String[]> param : params) {
      String kindAndName = param.getKey();
      int dot = kindAndName.indexOf('.');
      String name = kindAndName.substring(dot + 1);
      String[] values = param.getValue();
      if (values == null || values.length == 0 || values[0] == null) {
        continue;
      }
      context =
          switch (kindAndName.substring(0, dot + 1)) {
            case "ns." -> context.withNamespace(name, values[0]);
            case "var." ->
                values.length == 1
                    ? context.withVariable(name, values[0])
                    : context.withVariable(name, List.of(values));
            case "num." -> context.withVariable(name, params.getDouble(kindAndName, 0));
            case "bool." -> context.withVariable(name, params.getBool(kindAndName, false));
            default -> context;
          };
    }
    return context;
  }

  private static SolrException badRequest(String message) {
    return new SolrException(ErrorCode.BAD_REQUEST, message);
  }
}

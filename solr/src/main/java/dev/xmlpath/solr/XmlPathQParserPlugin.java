package dev.xmlpath.solr;

import dev.xmlpath.search.XmlPathQuery;
import dev.xmlpath.xpath.XPathContext;
import dev.xmlpath.xpath.XPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private static final String REQUEST_PREFIX = "xmlpath.";

  /** Solr calls this. */
  public XmlPathQParserPlugin() {}

  @Override
  public QParser createParser(
      @Nullable String xpath,
      @Nullable SolrParams local,
      SolrParams all,
      SolrQueryRequest request) {
    return new XmlPathQParser(xpath, local, all, request);
  }

  /** Parses an expression; any fault in it or in its parameters is a bad request. */
  static XmlPathQuery compile(
      String xpath, SolrParams local, SolrParams request, IndexSchema schema) {
    SolrParams params = SolrParams.wrapDefaults(local, unprefixed(request));
    String field = params.get("f") == null ? request.get(CommonParams.DF) : params.get("f");
    if (field == null) {
      throw SolrGuard.badRequest("name the XML field with f, as in {!xmlpath f=body}");
    }
    XmlFieldType type = XmlFieldType.of(schema, field);
    try {
      return XmlPathQuery.parse(field, xpath, context(params, schema, type))
          .withOptions(type.mapping().searchOptions());
    } catch (XPathException e) {
      throw SolrGuard.badRequest(e);
    }
  }

  private static SolrParams unprefixed(SolrParams request) {
    Map<String, String[]> own = new LinkedHashMap<>();
    request
        .getParameterNamesIterator()
        .forEachRemaining(
            name -> {
              if (name.startsWith(REQUEST_PREFIX)) {
                own.put(name.substring(REQUEST_PREFIX.length()), request.getParams(name));
              }
            });
    return new MultiMapSolrParams(own);
  }

  private static XPathContext context(SolrParams params, IndexSchema schema, XmlFieldType type) {
    XPathContext context = type.queryLimits().withDefaultNamespace(params.get("defaultNs", ""));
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
}

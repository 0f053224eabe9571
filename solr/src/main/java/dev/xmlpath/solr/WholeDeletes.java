package dev.xmlpath.solr;

import java.util.Iterator;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.servlet.SolrRequestParsers;
import org.jspecify.annotations.Nullable;

/**
 * Makes the text of a delete <em>whole</em>: it then means the same without its request, as it must
 * on other cores and in the update log. The form is {@code {!xmlpath request='a=1&b=2'}QUERY},
 * where the query is any that Solr can parse, and sees those parameters and no others.
 */
final class WholeDeletes {
  static final String REQUEST = "request";

  /** What is being parsed, under this key in the request's context. */
  private static final Class<Parse> KEY = Parse.class;

  private static final class Parse {
    final boolean trial;

    /** The name of our parser, once the query has used it. */
    @Nullable String parser;

    Parse(boolean trial) {
      this.trial = trial;
    }
  }

  private WholeDeletes() {}

  /** Returns the query itself if it has no XPath, or reads no request parameter. */
  static String makeWhole(String query, SolrQueryRequest request) {
    ReadParams params = new ReadParams(request.getParams());
    Parse trial = new Parse(true);
    try {
      parse(query, params, trial, request);
    } catch (SyntaxError e) {
      throw SolrGuard.badRequest(String.valueOf(e.getMessage()));
    }
    return trial.parser == null || params.read.size() == 0
        ? query
        : "{!"
            + trial.parser
            + " request='"
            + params.read.toQueryString().substring(1)
            + "'}"
            + query;
  }

  static Query parseWhole(String query, String params, SolrQueryRequest request)
      throws SyntaxError {
    Parse parse = request.getContext().get(KEY) instanceof Parse outer ? outer : new Parse(false);
    return parse(query, SolrRequestParsers.parseQueryString(params), parse, request);
  }

  private static Query parse(String query, SolrParams params, Parse parse, SolrQueryRequest request)
      throws SyntaxError {
    Map<Object, Object> context = request.getContext();
    SolrParams before = request.getParams();
    boolean outermost = context.put(KEY, parse) == null;
    request.setParams(params);
    try {
      return QParser.getParser(query, request).getQuery();
    } finally {
      request.setParams(before);
      if (outermost) {
        context.remove(KEY);
      }
    }
  }

  /** Our parser calls this; it returns whether the parse is only to find what the query reads. */
  static boolean noteUse(String parser, SolrQueryRequest request) {
    if (request.getContext().get(KEY) instanceof Parse parse) {
      parse.parser = parser;
      return parse.trial;
    }
    return false;
  }

  /** Whether the request's parameters are for now those that a whole delete carries. */
  static boolean isWhole(SolrQueryRequest request) {
    return request.getContext().containsKey(KEY);
  }

  /** Remembers the parameters that are read. */
  private static final class ReadParams extends SolrParams {
    private static final long serialVersionUID = 1L;

    private final SolrParams all;
    final ModifiableSolrParams read = new ModifiableSolrParams();

    ReadParams(SolrParams all) {
      this.all = all;
    }

    @Override
    public @Nullable String get(String name) {
      String[] values = getParams(name);
      return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public String @Nullable [] getParams(String name) {
      String[] values = all.getParams(name);
      if (values != null) {
        read.set(name, values);
      }
      return values;
    }

    @Override
    public Iterator<String> getParameterNamesIterator() {
      return all.getParameterNamesIterator();
    }
  }
}

package dev.xmlpath.solr;

import dev.xmlpath.internal.host.Fragments;
import dev.xmlpath.internal.host.ListingBudget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.Query;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.HighlightComponent;
import org.apache.solr.highlight.SolrHighlighter;
import org.apache.solr.highlight.UnifiedSolrHighlighter;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DocList;

/**
 * Stands in for the component {@code highlight}. It gives escaped snippets of the text of XML
 * fields, and leaves all other fields to Solr.
 */
public final class XmlHighlightComponent extends HighlightComponent {
  /** As in Solr's unified highlighter. */
  private static final int FRAGMENT_SIZE = 70;

  /** Solr calls this. */
  public XmlHighlightComponent() {}

  @Override
  public SolrHighlighter getHighlighter(SolrParams params) {
    return new Highlighter(super.getHighlighter(params));
  }

  private static final class Highlighter extends UnifiedSolrHighlighter {
    private final SolrHighlighter stock;

    Highlighter(SolrHighlighter stock) {
      this.stock = stock;
    }

    @Override
    public NamedList<Object> doHighlighting(
        DocList hits, Query query, SolrQueryRequest request, String[] defaults) throws IOException {
      List<String> xml = new ArrayList<>();
      List<String> others = new ArrayList<>();
      for (String field : getHighlightFields(query, request, defaults)) {
        boolean isXml = request.getSchema().getFieldTypeNoEx(field) instanceof XmlFieldType;
        (isXml ? xml : others).add(field);
      }
      if (xml.isEmpty()) {
        return stock.doHighlighting(hits, query, request, defaults);
      }
      int[] docs = toDocIDs(hits);
      NamedList<Object> all = new SimpleOrderedMap<>();
      if (others.isEmpty()) {
        for (String key : getUniqueKeys(request.getSearcher(), docs)) {
          all.add(key, new SimpleOrderedMap<>());
        }
      } else {
        all.addAll(byStock(hits, query, request, others));
      }
      for (String field : xml) {
        try {
          addSnippets(field, docs, query, request, all);
        } catch (IllegalArgumentException e) {
          throw SolrGuard.badRequest(e);
        }
      }
      return all;
    }

    private NamedList<Object> byStock(
        DocList hits, Query query, SolrQueryRequest request, List<String> fields)
        throws IOException {
      SolrParams params = request.getParams();
      String[] names = fields.toArray(String[]::new);
      request.setParams(new ModifiableSolrParams(params).set(HighlightParams.FIELDS, names));
      try {
        return stock.doHighlighting(hits, query, request, names);
      } finally {
        request.setParams(params);
      }
    }

    private static void addSnippets(
        String field, int[] docs, Query query, SolrQueryRequest request, NamedList<Object> all)
        throws IOException {
      XmlFieldType type = XmlFieldType.of(request.getSchema(), field);
      Fragments fragments =
          new Fragments(
              request.getSearcher(),
              query,
              field,
              type.mapping(),
              style(field, request.getParams()),
              SolrGuard::checkLimits);
      ListingBudget budget = type.newBudget(request);
      for (int i = 0; i < docs.length; i++) {
        NamedList<Object> fields = new SimpleOrderedMap<>();
        ((NamedList<?>) all.getVal(i))
            .forEach((String name, Object value) -> fields.add(name, value));
        fields.add(field, fragments.of(docs[i], budget));
        all.setVal(i, fields);
      }
    }

    private static Fragments.Style style(String field, SolrParams params) {
      int length = params.getFieldInt(field, HighlightParams.FRAGSIZE, FRAGMENT_SIZE);
      boolean summary = params.getFieldBool(field, HighlightParams.DEFAULT_SUMMARY, false);
      String before = params.getFieldParam(field, HighlightParams.SIMPLE_PRE, "<em>");
      String after = params.getFieldParam(field, HighlightParams.SIMPLE_POST, "</em>");
      return new Fragments.Style(
          params.getFieldInt(field, HighlightParams.SNIPPETS, 1),
          length,
          false,
          !summary ? 0 : length > 0 ? length : Integer.MAX_VALUE,
          params.getFieldParam(field, HighlightParams.TAG_PRE, before),
          params.getFieldParam(field, HighlightParams.TAG_POST, after));
    }
  }
}

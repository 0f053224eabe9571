package dev.xmlpath.solr;

import dev.xmlpath.internal.token.XmlTerms;
import java.util.function.Predicate;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.FacetComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.request.SimpleFacets;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DocSet;
import org.jspecify.annotations.Nullable;

/** Stands in for the component {@code facet}, and counts only the words of an XML field. */
public final class XmlFacetComponent extends FacetComponent {

  /** Solr calls this. */
  public XmlFacetComponent() {}

  @Override
  protected SimpleFacets newSimpleFacets(
      SolrQueryRequest request, DocSet docs, SolrParams all, ResponseBuilder response) {
    // The other methods need doc values, and would count nothing.
    ModifiableSolrParams methods = new ModifiableSolrParams();
    for (String field : request.getSearcher().getFieldNames()) {
      if (request.getSchema().getFieldTypeNoEx(field) instanceof XmlFieldType) {
        methods.set("f." + field + "." + FacetParams.FACET_METHOD, FacetParams.FACET_METHOD_enum);
      }
    }
    return new SimpleFacets(request, docs, SolrParams.wrapDefaults(methods, all), response) {
      @Override
      protected @Nullable Predicate<BytesRef> newBytesRefFilter(String field, SolrParams params) {
        Predicate<BytesRef> asked = super.newBytesRefFilter(field, params);
        return request.getSchema().getFieldTypeNoEx(field) instanceof XmlFieldType
            ? term -> !XmlTerms.isReserved(term) && (asked == null || asked.test(term))
            : asked;
      }
    };
  }
}

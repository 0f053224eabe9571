package dev.xmlpath.solr;

import java.io.IOException;
import java.util.Arrays;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.TermsParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.TermsComponent;

/** Stands in for the component {@code terms}, and lists only the words of an XML field. */
public final class XmlTermsComponent extends TermsComponent {
  /** Sorts after every word, and before the terms that hold the structure. */
  private static final String AFTER_WORDS = Character.toString(Character.MAX_CODE_POINT);

  /** Solr calls this. */
  public XmlTermsComponent() {}

  @Override
  public void process(ResponseBuilder response) throws IOException {
    SolrParams params = response.req.getParams();
    String[] fields = params.getParams(TermsParams.TERMS_FIELD);
    if (!"true".equals(params.get(TermsParams.TERMS))
        || params.get(TermsParams.TERMS_UPPER) != null
        || fields == null
        || Arrays.stream(fields).noneMatch(field -> isXml(field, response))) {
      super.process(response);
      return;
    }
    // One field at a time, since Solr has one upper bound for all.
    NamedList<Object> terms = new SimpleOrderedMap<>();
    for (String field : fields) {
      ModifiableSolrParams own =
          new ModifiableSolrParams(params).set(TermsParams.TERMS_FIELD, field);
      if (isXml(field, response)) {
        own.set(TermsParams.TERMS_UPPER, AFTER_WORDS);
      }
      if (terms.size() > 0) {
        own.remove(TermsParams.TERMS_STATS);
      }
      response.req.setParams(own);
      try {
        super.process(response);
      } finally {
        response.req.setParams(params);
      }
      ((NamedList<?>) response.rsp.getValues().remove(TermsParams.TERMS))
          .forEach((String name, Object list) -> terms.add(name, list));
    }
    response.rsp.add(TermsParams.TERMS, terms);
  }

  private static boolean isXml(String field, ResponseBuilder response) {
    return response.req.getSchema().getFieldTypeNoEx(field) instanceof XmlFieldType;
  }
}

package dev.xmlpath.solr;

import dev.xmlpath.internal.host.HostQuery;
import dev.xmlpath.search.XmlPathQuery;
import java.util.Objects;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.ModifiableSolrParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryParsing;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.update.processor.DistributedUpdateProcessor.DistribPhase;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.jspecify.annotations.Nullable;

/** Parses one query of {@link XmlPathQParserPlugin}, and vets it if it is to delete. */
final class XmlPathQParser extends QParser {
  private static final String ADVICE =
      ", or put dev.xmlpath.solr.DeleteProcessorFactory first in the update chain";

  private String[] fields = {};

  XmlPathQParser(
      @Nullable String xpath,
      @Nullable SolrParams local,
      SolrParams all,
      SolrQueryRequest request) {
    super(Objects.requireNonNullElse(xpath, ""), local, all, request);
  }

  @Override
  public Query parse() throws SyntaxError {
    SolrParams local = Objects.requireNonNullElseGet(localParams, ModifiableSolrParams::new);
    String carried = local.get(WholeDeletes.REQUEST);
    if (carried != null) {
      return WholeDeletes.parseWhole(qstr, carried, req);
    }
    XmlPathQuery xpath = XmlPathQParserPlugin.compile(qstr, local, params, req.getSchema());
    fields = new String[] {xpath.field()};
    if (!WholeDeletes.noteUse(local.get(QueryParsing.TYPE, "xmlpath"), req)
        && DeleteRehearsal.isNeeded(req)) {
      vet(xpath, local);
    }
    return new HostQuery(xpath, null, SolrGuard.INSTANCE);
  }

  private void vet(XmlPathQuery xpath, SolrParams local) throws SyntaxError {
    DistribPhase phase =
        DistribPhase.parseParam(
            req.getOriginalParams().get(DistributingUpdateProcessorFactory.DISTRIB_UPDATE_PARAM));
    if (phase == DistribPhase.FROMLEADER) {
      return; // The leader has applied it, so a refusal would only leave this replica behind.
    }
    boolean whole = WholeDeletes.isWhole(req);
    if (!whole && !xpath.equals(withoutRequest())) {
      throw SolrGuard.badRequest(
          "a delete cannot use request parameters, which other cores and the update log never see;"
              + " give them as local parameters, as in {!xmlpath f=body defaultNs=urn:x}"
              + ADVICE);
    }
    // Without that processor Solr forwards a delete unread, and nobody can tell what was lost.
    boolean mayHaveLostNamespace =
        !whole
            && phase == DistribPhase.TOLEADER
            && local.get("defaultNs") == null
            && req.getCore().getUpdateProcessorChain(params).getProcessors().stream()
                .noneMatch(DeleteProcessorFactory.class::isInstance)
            && !xpath.equals(inAnotherNamespace(local));
    DeleteRehearsal.run(
        xpath,
        req.getCore(),
        reader -> {
          if (mayHaveLostNamespace && DeleteRehearsal.hasDefaultNamespace(reader, xpath.field())) {
            throw SolrGuard.badRequest(
                "documents here have a default namespace, so a delete must give the local"
                    + " parameter defaultNs, if only as ''"
                    + ADVICE);
          }
        });
  }

  /** What the text means to a core that has no request; null if it is wrong there. */
  private @Nullable XmlPathQuery withoutRequest() throws SyntaxError {
    SolrParams none = new ModifiableSolrParams();
    ModifiableSolrParams local = new ModifiableSolrParams();
    QueryParsing.parseLocalParams(stringIncludingLocalParams, 0, local, none);
    try {
      String xpath = valFollowedParams ? qstr : local.get(QueryParsing.V, "");
      return XmlPathQParserPlugin.compile(xpath, local, none, req.getSchema());
    } catch (SolrException e) {
      return null;
    }
  }

  private XmlPathQuery inAnotherNamespace(SolrParams local) {
    SolrParams other = new ModifiableSolrParams(local).set("defaultNs", "urn:other");
    return XmlPathQParserPlugin.compile(qstr, other, params, req.getSchema());
  }

  @Override
  public String[] getDefaultHighlightFields() {
    return fields.clone();
  }
}

package dev.xmlpath.solr;

import dev.xmlpath.internal.host.Extraction;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.SolrInputField;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;
import org.apache.solr.update.processor.UpdateRequestProcessorFactory;

/**
 * Fills the fields that the {@code extract.NAME} attributes of an {@link XmlFieldType} name. It
 * goes after {@code DistributedUpdateProcessorFactory}: there an atomic update has become a whole
 * document, and one parse serves extraction and indexing.
 */
public final class ExtractProcessorFactory extends UpdateRequestProcessorFactory {

  /** Solr calls this. */
  public ExtractProcessorFactory() {}

  @Override
  public UpdateRequestProcessor getInstance(
      SolrQueryRequest request, SolrQueryResponse response, UpdateRequestProcessor next) {
    return new UpdateRequestProcessor(next) {
      @Override
      public void processAdd(AddUpdateCommand command) throws IOException {
        try {
          fill(command.getSolrInputDocument(), request.getSchema());
        } catch (IllegalArgumentException e) {
          throw SolrGuard.badRequest(
              "document " + command.getPrintableId() + ": " + e.getMessage());
        }
        super.processAdd(command);
      }
    };
  }

  private static void fill(SolrInputDocument document, IndexSchema schema) {
    Map<String, List<String>> extracted = new TreeMap<>();
    for (SolrInputField field : document) {
      if (field.getFirstValue() instanceof SolrInputDocument) {
        field.getValues().forEach(child -> fill((SolrInputDocument) child, schema));
      } else if (schema.getFieldTypeNoEx(field.getName()) instanceof XmlFieldType type
          && type.extracts()
          && field.getValueCount() == 1
          && field.getFirstValue() != null) {
        String text = field.getFirstValue().toString();
        XmlTree tree = type.parse(field.getName(), text);
        field.setValue(new ParsedXml(text, tree));
        type.mapping()
            .extraction()
            .values(tree)
            .forEach(
                (name, values) ->
                    extracted.computeIfAbsent(name, key -> new ArrayList<>()).addAll(values));
      }
    }
    // Whatever was there goes: an atomic update brings back the values of the XML as it was.
    extracted.forEach(
        (name, values) -> {
          check(schema.getField(name), values);
          document.removeField(name);
          values.forEach(value -> document.addField(name, value));
        });
    Objects.requireNonNullElse(document.getChildDocuments(), List.<SolrInputDocument>of())
        .forEach(child -> fill(child, schema));
  }

  private static void check(SchemaField target, List<String> values) {
    if (values.size() > 1 && !target.multiValued()) {
      throw Extraction.misfit(
          target.getName(), values.get(1), "is its second, and the field is not multiValued");
    }
    for (String value : values) {
      try {
        target.createFields(value);
      } catch (SolrException | IllegalArgumentException e) {
        throw Extraction.misfit(target.getName(), value, target.getType().getTypeName(), e);
      }
    }
  }
}

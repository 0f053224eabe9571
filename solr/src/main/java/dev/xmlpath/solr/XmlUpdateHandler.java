package dev.xmlpath.solr;

import dev.xmlpath.internal.host.Dialect;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlReader;
import dev.xmlpath.xml.XmlRecords;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.solr.common.SolrInputDocument;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.params.UpdateParams;
import org.apache.solr.common.util.ContentStream;
import org.apache.solr.common.util.ContentStreamBase;
import org.apache.solr.handler.ContentStreamHandlerBase;
import org.apache.solr.handler.loader.ContentStreamLoader;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.security.AuthorizationContext;
import org.apache.solr.update.AddUpdateCommand;
import org.apache.solr.update.DeleteUpdateCommand;
import org.apache.solr.update.processor.UpdateRequestProcessor;

/**
 * Indexes an XML file as it is posted, plain or gzipped. Besides those of {@code /update}, its
 * parameters are:
 *
 * <ul>
 *   <li>{@code id}: the unique key; for a part of a form, its file's name by default
 *   <li>{@code f}: the XML field; {@code df} by default
 *   <li>{@code split}: a path to the elements that become documents {@code id#1}, {@code id#2} and
 *       so on, with {@code ns.PREFIX} and {@code defaultNs} for its names
 *   <li>{@code literal.NAME}: a value of another field, for each document
 * </ul>
 */
@SuppressWarnings("deprecation") // ContentStream, which Solr's loaders still take
public final class XmlUpdateHandler extends ContentStreamHandlerBase {

  /** Solr calls this. */
  public XmlUpdateHandler() {}

  @Override
  protected ContentStreamLoader newLoader(SolrQueryRequest request, UpdateRequestProcessor chain) {
    Map<String, Integer> documents = new LinkedHashMap<>();
    return new ContentStreamLoader() {
      @Override
      public void load(
          SolrQueryRequest req,
          SolrQueryResponse rsp,
          ContentStream file,
          UpdateRequestProcessor next)
          throws IOException {
        Upload upload = new Upload(req, file, next);
        try {
          upload.run();
        } catch (IllegalArgumentException e) {
          throw SolrGuard.badRequest(
              upload.id
                  + " cannot be read: "
                  + Dialect.SOLR.message(e)
                  + (upload.added > 0 ? "; records added before that: " + upload.added : ""));
        }
        if (documents.isEmpty()) {
          rsp.add("added", documents);
        }
        documents.put(upload.id, upload.added);
      }
    };
  }

  @Override
  public String getDescription() {
    return "Adds an XML file as one document, or as one for each record";
  }

  @Override
  public Name getPermissionName(AuthorizationContext request) {
    return Name.UPDATE_PERM;
  }

  /** One file on its way into the update chain. */
  private static final class Upload {
    private final SolrQueryRequest request;
    private final SolrParams params;
    private final ContentStream file;
    private final UpdateRequestProcessor chain;
    private final String field;
    private final String key;
    final String id;
    int added;

    Upload(SolrQueryRequest request, ContentStream file, UpdateRequestProcessor chain) {
      this.request = request;
      this.file = file;
      this.chain = chain;
      params = request.getParams();
      field = params.get("f", params.get(CommonParams.DF));
      id = params.get("id", file.getName() == null ? null : file.getSourceInfo());
      SchemaField unique = request.getSchema().getUniqueKeyField();
      if (field == null || id == null || unique == null) {
        throw SolrGuard.badRequest(
            "name the document's unique key and its XML field, as in ?id=recipes&f=body");
      }
      key = unique.getName();
    }

    void run() throws IOException {
      XmlReader reader = XmlFieldType.of(request.getSchema(), field).mapping().reader();
      String charset = ContentStreamBase.getCharsetFromContentType(file.getContentType());
      if (charset != null) {
        reader = reader.withEncoding(charset(charset.replace("\"", "")));
      }
      String split = params.get("split");
      try (InputStream in = file.getStream()) {
        if (split == null) {
          add(id, reader.read(in));
          return;
        }
        try (XmlRecords records = reader.split(in, SplitPath.parse(split, namespaces()))) {
          for (XmlTree record = records.next(); record != null; record = records.next()) {
            add(id + "#" + (added + 1), record);
          }
        }
      }
      if (added == 0) {
        throw new IllegalArgumentException("no element matches split=" + split);
      }
      removeLaterRecords();
    }

    private static Charset charset(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("there is no encoding '" + name + "'", e);
      }
    }

    private Map<String, String> namespaces() {
      Map<String, String> namespaces = new HashMap<>();
      forEach("ns.", namespaces::put);
      if (params.get("defaultNs") != null) {
        namespaces.put("", params.get("defaultNs"));
      }
      return namespaces;
    }

    private void forEach(String prefix, BiConsumer<String, String> action) {
      for (Map.Entry<String, String[]> param : params) {
        if (param.getKey().startsWith(prefix)) {
          String name = param.getKey().substring(prefix.length());
          List.of(param.getValue()).forEach(value -> action.accept(name, value));
        }
      }
    }

    /** As text and not as a tree, so that each replica indexes just what the leader does. */
    private void add(String name, XmlTree tree) throws IOException {
      AddUpdateCommand command = new AddUpdateCommand(request);
      command.solrDoc = new SolrInputDocument(key, name, field, tree.toXml());
      forEach("literal.", command.solrDoc::addField);
      command.commitWithin = params.getInt(UpdateParams.COMMIT_WITHIN, -1);
      command.overwrite = params.getBool(UpdateParams.OVERWRITE, true);
      chain.processAdd(command);
      added++;
    }

    /** An earlier version of the file may have had more. */
    private void removeLaterRecords() throws IOException {
      String name =
          (id + "#")
              .codePoints()
              .mapToObj(c -> (Character.isLetterOrDigit(c) ? "" : "\\") + Character.toString(c))
              .collect(Collectors.joining());
      DeleteUpdateCommand command = new DeleteUpdateCommand(request);
      command.setQuery(key + ":/" + name + "<" + (added + 1) + "-" + Integer.MAX_VALUE + ">/");
      command.commitWithin = params.getInt(UpdateParams.COMMIT_WITHIN, -1);
      chain.processDelete(command);
    }
  }
}

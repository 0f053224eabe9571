package dev.xmlpath.xml;

import com.ctc.wstx.api.ReaderConfig;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.stream.StreamSource;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * Opens the DTDs and external entities of one document. It never answers Woodstox with null for
 * them, which would make Woodstox open the URL itself.
 */
final class ExternalEntities implements Closeable {
  private final ReadSettings settings;
  private final @Nullable Path folder;
  private final Budget budget;
  private final Set<String> counted = new HashSet<>();
  private final Map<Characters, String> open = new HashMap<>();
  private @Nullable String unread;

  /** Files are read from inside {@code folder} alone; from nowhere if it is null. */
  ExternalEntities(ReadSettings settings, @Nullable Path folder, Budget budget) {
    this.settings = settings;
    this.folder = folder;
    this.budget = budget;
  }

  void serve(ReaderConfig woodstox, @Nullable String hiddenDtd) {
    woodstox.setDtdResolver(
        (publicId, systemId, base, name) ->
            dtd(publicId, name == null && hiddenDtd != null ? hiddenDtd : systemId, base));
    woodstox.setEntityResolver(this::entity);
    woodstox.setUndeclaredEntityResolver(
        (publicId, systemId, base, name) -> HtmlEntities.replacement(name));
  }

  /** The first part of the DTD that was out of reach, if any. */
  @Nullable String unread() {
    return unread;
  }

  /** Says where reading was refused, if that was within an entity; otherwise "". */
  String failedPlace() {
    for (Map.Entry<Characters, String> entity : open.entrySet()) {
      Characters text = entity.getKey();
      if (text.failed()) {
        return "in " + entity.getValue() + ":" + text.line() + ":" + text.column() + ": ";
      }
    }
    return "";
  }

  private Object dtd(@Nullable String publicId, String systemId, String base)
      throws XMLStreamException {
    StreamSource source = open(publicId, systemId, base, true);
    if (source != null) {
      return source;
    }
    if (unread == null) {
      unread = systemId;
    }
    settings.warnings().unreadDtd(systemId, rule());
    return "";
  }

  private Object entity(@Nullable String publicId, String systemId, String base, String name)
      throws XMLStreamException {
    StreamSource source = open(publicId, systemId, base, false);
    if (source == null) {
      throw new XMLStreamException(
          new Refusal("the entity &" + name + "; (" + systemId + ") cannot be read: " + rule()));
    }
    return source;
  }

  private String rule() {
    return folder == null
        ? "XML that is not read from a file loads nothing without a resolver"
        : "only files inside the input's folder or in a catalog (--catalog) are read";
  }

  private @Nullable StreamSource open(
      @Nullable String publicId, String systemId, String base, boolean partOfDtd)
      throws XMLStreamException {
    try {
      URI uri = LocalFiles.resolve(base, systemId);
      String absolute = uri == null ? systemId : uri.toString();
      InputSource given =
          settings.resolver() == null
              ? null
              : settings.resolver().resolveEntity(publicId, folder == null ? systemId : absolute);
      if (given != null && given.getCharacterStream() != null) {
        return source(given.getCharacterStream(), systemId, base);
      } else if (given != null && given.getByteStream() != null) {
        return source(new Decoder(given.getByteStream(), null, warning -> {}), systemId, base);
      }
      Path file =
          given != null && given.getSystemId() != null
              ? LocalFiles.find(LocalFiles.resolve(base, given.getSystemId()))
              : locate(publicId, systemId, uri, partOfDtd);
      if (file == null || !Files.isRegularFile(file) || !Files.isReadable(file)) {
        return null;
      }
      Reader text = new Decoder(Files.newInputStream(file), null, warning -> {});
      return source(text, file.toString(), file.toUri().toString());
    } catch (IOException e) {
      throw new XMLStreamException(e);
    } catch (SAXException e) {
      throw new XMLStreamException(new Refusal(systemId + ": " + e.getMessage()));
    }
  }

  private @Nullable Path locate(
      @Nullable String publicId, String systemId, @Nullable URI uri, boolean partOfDtd)
      throws IOException {
    LocalCatalog catalog = settings.catalog();
    Path file = catalog == null ? null : catalog.find(publicId, systemId);
    if (file != null || (folder == null && catalog == null)) {
      return file;
    }
    file = LocalFiles.find(uri);
    boolean allowed =
        file != null
            && ((folder != null && file.startsWith(folder.toRealPath()))
                || (partOfDtd && catalog != null && catalog.covers(file)));
    return allowed ? file : null;
  }

  private StreamSource source(Reader in, String name, String url) throws IOException {
    open.keySet().removeIf(Characters::isClosed);
    // An entity is input once; any further use of it is expansion.
    Characters text = new Characters(in, counted.add(name) ? budget : null);
    open.put(text, name);
    text.start();
    return new StreamSource(text, url);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open.keySet());
  }
}

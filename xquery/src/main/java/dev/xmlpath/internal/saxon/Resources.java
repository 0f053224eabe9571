package dev.xmlpath.internal.saxon;

import dev.xmlpath.internal.xdm.Catalog;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.Configuration;
import net.sf.saxon.functions.ResolveURI;
import net.sf.saxon.lib.ModuleURIResolver;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.lib.ResourceResolver;
import net.sf.saxon.lib.StandardUnparsedTextResolver;
import net.sf.saxon.lib.UnparsedTextURIResolver;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;

/**
 * All that a program reads besides the index: local files, or nothing. It opens each file itself
 * and never gives way to Saxon's own resolvers, which would follow any URL.
 */
public final class Resources
    implements ResourceResolver, ModuleURIResolver, UnparsedTextURIResolver {
  private final @Nullable Path folder;

  /**
   * @param folder where relative references start; null to read no file
   */
  public Resources(@Nullable Path folder) {
    this.folder = folder;
  }

  boolean readsFiles() {
    return folder != null;
  }

  /** The base URI of a program that is in no file. */
  public String baseUri() {
    if (folder == null) {
      return Catalog.BASE_URI;
    }
    String uri = folder.toAbsolutePath().normalize().toUri().toString();
    return uri.endsWith("/") ? uri : uri + "/";
  }

  /** The local file of a URI, or null if it names none. */
  public static @Nullable Path file(@Nullable String uri) {
    try {
      URI parsed = uri == null ? null : new URI(uri);
      // A host, also as the start of the path, would be reached over the network.
      return parsed != null
              && "file".equalsIgnoreCase(parsed.getScheme())
              && parsed.getAuthority() == null
              && parsed.getPath() != null
              && !parsed.getPath().replace('\\', '/').startsWith("//")
          ? Path.of(new URI("file", null, parsed.getPath(), null))
          : null;
    } catch (URISyntaxException | IllegalArgumentException notAFile) {
      return null;
    }
  }

  private StreamSource open(String uri, String code) throws XPathException {
    Path file = file(uri);
    if (folder == null) {
      throw new XPathException(
          uri + " is not in the index, and this query may read no file or URL", code);
    } else if (file == null) {
      throw new XPathException(
          uri + " is neither in the index nor a local file; the network is never read", code);
    }
    try {
      return new StreamSource(Files.newInputStream(file), uri);
    } catch (NoSuchFileException e) {
      throw new XPathException("neither the index nor the disk has " + file, code);
    } catch (IOException e) {
      throw new XPathException("cannot read " + file + ": " + e, code);
    }
  }

  @Override
  public Source resolve(ResourceRequest request) throws XPathException {
    boolean entity =
        ResourceRequest.DTD_NATURE.equals(request.nature)
            || ResourceRequest.EXTERNAL_ENTITY_NATURE.equals(request.nature);
    // As when indexing, a file is read without the DTD that it names on the web.
    if (entity && folder != null && file(request.uri) == null && isDtd(request)) {
      return new StreamSource(new StringReader(""), request.uri);
    }
    return open(String.valueOf(request.uri), "FODC0002");
  }

  private static boolean isDtd(ResourceRequest request) {
    return ResourceRequest.DTD_NATURE.equals(request.nature)
        || String.valueOf(request.uri).endsWith(".dtd");
  }

  @Override
  public StreamSource[] resolve(String module, @Nullable String base, String[] locations)
      throws XPathException {
    if (locations.length == 0) {
      throw new XPathException(
          "say where the module " + module + " is: at \"file.xqm\"", "XQST0059");
    }
    StreamSource[] sources = new StreamSource[locations.length];
    for (int i = 0; i < sources.length; i++) {
      try {
        URI uri = ResolveURI.makeAbsolute(locations[i], base == null ? baseUri() : base);
        sources[i] = open(uri.toString(), "XQST0059");
      } catch (URISyntaxException e) {
        throw new XPathException(locations[i] + " is no URI", "XQST0046");
      }
    }
    return sources;
  }

  @Override
  public Reader resolve(
      URI uri, @Nullable String encoding, Configuration configuration, boolean fallback)
      throws XPathException {
    return StandardUnparsedTextResolver.getReaderFromStreamSource(
        open(uri.toString(), "FOUT1170"), encoding, configuration, false, fallback);
  }
}

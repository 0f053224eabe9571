package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Maps system identifiers to files of this machine, and to nothing else. */
final class LocalFiles {
  private LocalFiles() {}

  /**
   * Resolves an identifier as people write it, with spaces or backslashes; null if it is no URI.
   */
  static @Nullable URI resolve(String base, String systemId) {
    StringBuilder escaped = new StringBuilder();
    for (byte b : systemId.replace('\\', '/').getBytes(UTF_8)) {
      if (b <= ' ' || "\"<>[]^`{|}".indexOf(b) >= 0) {
        escaped.append('%').append(HexFormat.of().toHexDigits(b));
      } else {
        escaped.append((char) b);
      }
    }
    try {
      return new URI(base).resolve(new URI(escaped.toString())).normalize();
    } catch (URISyntaxException e) {
      return null;
    }
  }

  /** Whether a URI names a file without a host. Java would ask a host by FTP or SMB. */
  static boolean isLocal(URI uri) {
    return "file".equalsIgnoreCase(uri.getScheme())
        && uri.getRawAuthority() == null
        && !uri.isOpaque()
        && !uri.getPath().startsWith("//");
  }

  /** Whether two URLs are one, however their slashes and dots are spelled. */
  static boolean same(String url, String other) {
    return Objects.equals(resolve(url, url), resolve(other, other));
  }

  /** Spells a relative path as a URI does. */
  static String escape(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  /** Returns the path that a URI names, or null if it is not of this machine. */
  static @Nullable Path path(@Nullable URI uri) {
    if (uri == null || !isLocal(uri)) {
      return null;
    }
    try {
      // Only this spelling is decoded as bytes, whatever the platform's encoding of file names.
      return Path.of(URI.create("file://" + uri.getRawPath()));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** Returns the existing file or folder that a URI names, with links followed, or null. */
  static @Nullable Path find(@Nullable URI uri) {
    Path path = path(uri);
    return path == null || !Files.exists(path) ? null : real(path);
  }

  /** Follows the links in the folder of the file that a URL names. */
  static String realUrl(String url) {
    Path file = path(resolve(url, url));
    return file == null || url.endsWith("/")
        ? url
        : real(file.resolveSibling("")).resolve(file.getFileName()).toUri().toString();
  }

  /** Follows the links of a path, as far as it exists. */
  static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    for (Path part = absolute; part != null; part = part.getParent()) {
      try {
        Path real = part.toRealPath();
        int found = part.getNameCount();
        return found == absolute.getNameCount()
            ? real
            : real.resolve(absolute.subpath(found, absolute.getNameCount())).normalize();
      } catch (IOException e) {
        // Its parent may exist.
      }
    }
    return absolute.normalize();
  }
}

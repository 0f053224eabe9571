package dev.xmlpath.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HexFormat;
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

  /** Returns the existing file or folder that a URI names, with links followed, or null. */
  static @Nullable Path find(@Nullable URI uri) {
    if (uri == null || !isLocal(uri)) {
      return null;
    }
    try {
      // Only this spelling is decoded as bytes, whatever the platform's encoding of file names.
      return Path.of(URI.create("file://" + uri.getRawPath())).toRealPath();
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }
}

package dev.xmlpath.internal.server;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other web sites from reading the collection through a visitor's browser: directly, or by
 * making a name of theirs point at this machine.
 */
final class HostGuard {
  private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");
  private static final Pattern ADDRESS = Pattern.compile("\\[.*|\\d+(\\.\\d+){3}");

  private final Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));

  /** Nobody can make an address point elsewhere, so a public server answers to any. */
  private final boolean anyAddress;

  HostGuard(List<String> ownNames, boolean loopback) {
    ownNames.forEach(name -> names.add(name.toLowerCase(Locale.ROOT)));
    anyAddress = !loopback;
  }

  /** Any port will do, since a tunnel or a container may have changed it. */
  void checkHost(@Nullable String host) {
    Matcher parts = HOST.matcher(host == null ? "" : host.toLowerCase(Locale.ROOT));
    if (!parts.matches()
        || !(names.contains(parts.group(1))
            || (anyAddress && ADDRESS.matcher(parts.group(1)).matches()))) {
      throw new HttpFailure(403, "this server does not answer to that host name; see --allow-host");
    }
  }

  /** A link from elsewhere may open the page, but only the page itself may ask for data. */
  void checkOrigin(@Nullable String host, @Nullable String origin, @Nullable String fetchSite) {
    boolean foreign =
        origin != null
            && !origin.equalsIgnoreCase("http://" + host)
            && !origin.equalsIgnoreCase("https://" + host);
    if (foreign || "cross-site".equals(fetchSite) || "same-site".equals(fetchSite)) {
      throw new HttpFailure(403, "this server does not answer the pages of other sites");
    }
  }
}

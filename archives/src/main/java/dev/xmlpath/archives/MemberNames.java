package dev.xmlpath.archives;

import java.util.ArrayList;
import java.util.List;

/** Spells the names of members in one way. */
final class MemberNames {
  private MemberNames() {}

  /**
   * Drops empty parts and dots, and takes a backslash for a slash, as some Windows programs write.
   * A {@code ..} that would leave the archive stays, as a mere part of the name.
   */
  static String normal(String name) {
    List<String> parts = new ArrayList<>();
    for (String part : name.replace('\\', '/').split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.get(parts.size() - 1).equals("..")) {
        parts.remove(parts.size() - 1);
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }

  /** The member that a symbolic link leads to. */
  static String linked(String link, String target) {
    return target.startsWith("/") ? target : normal(link + "/../" + target);
  }

  static Guarded.Explained brokenLink(String target) {
    return new Guarded.Explained(
        "it is a link to " + target + ", which is not in the archive", null);
  }
}

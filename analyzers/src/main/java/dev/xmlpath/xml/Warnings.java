package dev.xmlpath.xml;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Passes warnings on. A collection's files share their faults, so each kind is told only so often.
 */
final class Warnings {
  /** A part of a DTD that was out of reach. */
  record Unread(String systemId, String why) {}

  private static final int MOST_OF_A_KIND = 10;
  private static final int MOST_NAMES = 8;

  private final Consumer<String> listener;
  private final Map<String, Integer> told = new HashMap<>();
  private final Set<String> toldNames = new HashSet<>();
  private boolean toldOfDtd;

  Warnings(Consumer<String> listener) {
    this.listener = listener;
  }

  void report(String warning) {
    listener.accept(warning);
  }

  /** Tells of a DTD that was not read, and of the standard entities that stood in. */
  synchronized void entities(
      @Nullable String file, @Nullable Unread dtd, Collection<String> names) {
    // Where a DTD is merely out of reach, the standard meaning is nearly always the right one.
    String kind = dtd == null ? "undeclared" : "unread";
    List<String> fresh = names.stream().filter(name -> toldNames.add(kind + name)).toList();
    String standIns =
        fresh.stream().limit(MOST_NAMES).map(Warnings::standIn).collect(Collectors.joining(", "))
            + (fresh.size() > MOST_NAMES ? " and " + (fresh.size() - MOST_NAMES) + " more" : "");
    if (dtd != null && !toldOfDtd) {
      toldOfDtd = true;
      report(
          ("the DTD " + dtd.systemId() + " was not read, so its attribute defaults and IDs do not")
              + (" apply: " + dtd.why())
              + (fresh.isEmpty()
                  ? ""
                  : "; standard characters stand in for entities: " + standIns));
    } else if (!fresh.isEmpty()) {
      limited(
          kind,
          file,
          ("standard characters stand in for undeclared entities: " + standIns)
              + "; if a DTD declares them otherwise, name it with --dtd");
    }
  }

  private static String standIn(String name) {
    return "&" + name + "; as \"" + StandardEntities.characters(name) + "\"";
  }

  synchronized void includes(@Nullable String file, long count) {
    limited(
        "includes",
        file,
        count
            + (count == 1 ? " XInclude element was" : " XInclude elements were")
            + " not expanded; use --xinclude");
  }

  private void limited(String kind, @Nullable String file, String warning) {
    int count = told.getOrDefault(kind, 0) + 1;
    if (count <= MOST_OF_A_KIND) {
      told.put(kind, count);
      report(
          (file == null ? "" : file + ": ")
              + warning
              + (count == MOST_OF_A_KIND ? " (further warnings of this kind are not shown)" : ""));
    }
  }
}

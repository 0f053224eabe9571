package dev.xmlpath.internal.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts, by extension, the files that a user may have wanted and that were not taken. */
final class PassedOver {
  private static final int MOST_KINDS = 12;

  private final Map<String, Integer> xml = new TreeMap<>();
  private final Map<String, Integer> archives = new TreeMap<>();
  private final Map<String, Integer> nested = new TreeMap<>();

  synchronized void add(String name, FileChoice.Verdict verdict, boolean inArchive) {
    if (verdict == FileChoice.Verdict.OTHER_XML) {
      xml.merge(FileChoice.kindOf(name), 1, Integer::sum);
    } else if (verdict == FileChoice.Verdict.PACKED) {
      (inArchive ? nested : archives).merge(FileChoice.kindOf(name), 1, Integer::sum);
    }
  }

  synchronized List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    tell(
        xml,
        "file that looks",
        "files that look",
        " like XML",
        "use --all-xml or --include",
        warnings);
    tell(archives, "archive", "archives", "", "name an archive, or use --include", warnings);
    tell(nested, "archive", "archives", " within an archive", "unpack the outer one", warnings);
    return warnings;
  }

  private static void tell(
      Map<String, Integer> counts,
      String one,
      String many,
      String what,
      String remedy,
      List<String> warnings) {
    if (counts.isEmpty()) {
      return;
    }
    int total = counts.values().stream().mapToInt(Integer::intValue).sum();
    String kinds =
        counts.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(MOST_KINDS)
            .map(kind -> kind.getValue() + " " + kind.getKey())
            .collect(Collectors.joining(", ", " (", counts.size() > MOST_KINDS ? ", ...)" : ")"));
    warnings.add(
        "left out " + total + " " + (total == 1 ? one : many) + what + kinds + "; " + remedy);
  }
}

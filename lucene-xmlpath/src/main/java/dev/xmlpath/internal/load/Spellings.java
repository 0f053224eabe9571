package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.SourceLedger;
import dev.xmlpath.internal.store.SourceLedger.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the files that an index has, or is about to have, under another spelling of their path. */
final class Spellings {
  private final SourceLedger ledger;
  private final Holdings holdings;
  private final Map<String, String> names = new HashMap<>();
  private final String here;
  private String example = "";
  private int count;

  private Spellings(SourceLedger ledger, Holdings holdings) throws IOException {
    this.ledger = ledger;
    this.holdings = holdings;
    this.here = FileFinder.nameOf(Path.of("").toAbsolutePath()).concat("/");
    for (Entry entry : ledger.all()) {
      if (entry.archiveEnd() == 0) {
        names.putIfAbsent(entry.place(), entry.name());
      }
    }
  }

  /** Warns of such files. A sync gives each the name that it has already. */
  static void check(
      Map<String, InputFile> files,
      SourceLedger ledger,
      Holdings holdings,
      boolean sync,
      LoadTally tally)
      throws IOException {
    List<InputFile> fresh = new ArrayList<>();
    for (InputFile file : files.values()) {
      if (!sync || ledger.get(file.name()) == null) {
        fresh.add(file);
      }
    }
    if (fresh.isEmpty()) {
      return;
    }
    fresh.sort((a, b) -> a.name().compareTo(b.name()));
    Spellings spellings = new Spellings(ledger, holdings);
    for (InputFile file : fresh) {
      String other = spellings.other(file, files);
      if (other != null && sync && holdings.documents(file.name()).length == 0) {
        files.remove(file.name());
        files.putIfAbsent(other, file.renamed(other));
      }
    }
    if (spellings.count > 0) {
      tally.warn(
          spellings.example
              + (spellings.count == 1 ? "" : ", and " + (spellings.count - 1) + " more likewise")
              + (sync
                  ? "; the name that was there first is kept"
                  : "; it is now there twice, so remove one, and keep to one spelling or use --sync"));
    }
  }

  private @Nullable String other(InputFile file, Map<String, InputFile> files) throws IOException {
    String place = file.place();
    String other = names.get(place);
    if (other == null && holdings.reader().numDocs() > 0) {
      // An earlier release kept no ledger, so the two usual spellings are tried.
      boolean relative = file.name().equals(place) && place.startsWith(here);
      other = relative ? place.substring(here.length()) : place;
      other = ledger.get(other) == null ? other : null;
    }
    if (other == null
        || other.equals(file.name())
        || !(files.containsKey(other) || isHeld(other))) {
      names.put(place, file.name());
      return null;
    }
    if (count++ == 0) {
      example = file.name() + " is in the index already as " + other;
    }
    return other;
  }

  private boolean isHeld(String name) throws IOException {
    Entry entry = ledger.get(name);
    return (entry != null && entry.documents() == SourceLedger.ARCHIVE)
        || holdings.documents(name).length > 0;
  }
}

package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.internal.store.HeldFiles;
import dev.xmlpath.internal.store.SourceLedger;
import dev.xmlpath.internal.store.SourceLedger.Entry;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares files with the ledger: which are unchanged, and which are gone.
 *
 * <p>Size and times that are as noted prove a file unchanged; otherwise its bytes decide, so that a
 * fresh checkout costs no edits. Documents that the ledger does not know came from an earlier
 * release, which marked no edits either, so each one that goes or changes is told of.
 */
final class Sync {
  private final DocumentWriter writer;
  private final SourceLedger ledger;
  private final Holdings holdings;
  private final Recipes recipes;
  private final Set<String> edited;
  private final LoadTally tally;
  private final Map<String, Integer> held;
  private final Map<String, List<Entry>> members = new HashMap<>();
  private int unchanged;
  private long removed;

  Sync(
      DocumentWriter writer,
      SourceLedger ledger,
      Holdings holdings,
      Recipes recipes,
      Set<String> edited,
      LoadTally tally)
      throws IOException {
    this.writer = writer;
    this.ledger = ledger;
    this.holdings = holdings;
    this.recipes = recipes;
    this.edited = edited;
    this.tally = tally;
    this.held = HeldFiles.count(holdings.reader());
  }

  /** Removes the documents of files that are gone, and returns the files to read. */
  synchronized List<InputFile> choose(FileFinder finder) throws IOException {
    Map<String, InputFile> found = finder.found();
    List<Entry> absent = new ArrayList<>();
    for (Entry entry : ledger.all()) {
      if (entry.archiveEnd() > 0) {
        String archive = entry.name().substring(0, entry.archiveEnd());
        members.computeIfAbsent(archive, name -> new ArrayList<>()).add(entry);
      } else if (!found.containsKey(entry.name())) {
        absent.add(entry);
      }
    }
    List<String> unknown = new ArrayList<>();
    for (String name : held.keySet()) {
      if (!found.containsKey(name) && ledger.get(name) == null && !edited.contains(name)) {
        unknown.add(name);
      }
    }
    for (FileFinder.Named named : List.copyOf(finder.named())) {
      if (removeGone(named, absent, unknown)) {
        finder.named().removeIf(other -> other.name().equals(named.name()));
      }
    }
    List<InputFile> changed = new ArrayList<>();
    for (InputFile file : found.values()) {
      if (!isUnchanged(file)) {
        changed.add(file);
      }
    }
    return changed;
  }

  private boolean isUnchanged(InputFile file) throws IOException {
    Entry entry = ledger.get(file.name());
    if (entry == null || !isHeldAsNoted(entry, file)) {
      return false;
    }
    List<Entry> within = entry.documents() == SourceLedger.ARCHIVE ? membersOf(file.name()) : null;
    for (int i = 0; within != null && i < within.size(); i++) {
      if (!isHeldAsNoted(within.get(i), file)) {
        return false;
      }
    }
    boolean touched = entry.stamp() == 0 || entry.stamp() != file.stamp();
    if (touched && (entry.digest() == Digest.NONE || entry.digest() != Digest.of(file.path()))) {
      return false;
    }
    if (touched || !entry.recipe().root().equals(file.root().real())) {
      noteAgain(entry, file);
    }
    unchanged += within == null ? 1 : within.size();
    return true;
  }

  /** Notes where an unchanged file lies now, and its new times. */
  private void noteAgain(Entry entry, InputFile file) throws IOException {
    SourceLedger.Recipe old = entry.recipe();
    String place = file.place();
    String below = entry.name().substring(entry.rootEnd());
    String root =
        place.endsWith("/" + below)
            ? place.substring(0, place.length() - below.length())
            : old.root();
    ledger.put(
        new Entry(
            entry.name(),
            entry.rootEnd(),
            0,
            file.stamp(),
            entry.digest(),
            entry.documents(),
            ledger.shared(new SourceLedger.Recipe(root, old.settings(), old.others()))));
  }

  private boolean isHeldAsNoted(Entry entry, InputFile file) {
    // From a wider folder a DTD may be within reach that was not. That is not worth an edit.
    if (entry.archiveEnd() == 0
        && entry.documents() != SourceLedger.ARCHIVE
        && file.rootEnd() < entry.rootEnd()
        && !isEdited(entry.name(), entry)) {
      return false;
    }
    return (entry.documents() <= 0 || held.containsKey(fileOf(entry.name())))
        && recipes.holds(entry, file);
  }

  /** The index takes the file {@code a#7} for a record of {@code a}. */
  private String fileOf(String name) {
    int mark = name.lastIndexOf('#');
    return held.containsKey(name) || mark < 0 || !name.substring(mark).matches("#[0-9]+")
        ? name
        : name.substring(0, mark);
  }

  private List<Entry> membersOf(String archive) {
    return members.getOrDefault(archive, List.of());
  }

  /** Whether a member of a changed archive is itself unchanged. */
  synchronized boolean holds(InputFile archive, String member, long digest) throws IOException {
    Entry entry = ledger.get(archive.name() + "/" + member);
    boolean holds = entry != null && entry.digest() == digest && isHeldAsNoted(entry, archive);
    unchanged += holds ? 1 : 0;
    return holds;
  }

  /** Returns whether any of the files that a named path stood for is gone. */
  private boolean removeGone(FileFinder.Named named, List<Entry> absent, List<String> unknown)
      throws IOException {
    boolean any = false;
    for (Entry entry : absent) {
      // By name alone where the collection has moved since; "." would cover every relative name.
      boolean covered =
          named.isFolder()
              ? entry.place().startsWith(named.place())
                  || (!named.name().isEmpty()
                      && entry.name().startsWith(named.name())
                      && isGone(named, entry.name()))
              : entry.place().equals(named.place());
      if (covered && isGone(named, entry.place())) {
        removeMembers(entry.name(), Set.of());
        remove(entry.name());
        any = true;
      }
    }
    for (String name : unknown) {
      String below = name.startsWith(named.name()) ? name.substring(named.name().length()) : "/";
      boolean covered =
          named.isFolder()
              ? !below.startsWith("/") && !below.startsWith("../") && named.choice().isChosen(below)
              : below.isEmpty();
      if (covered && held.containsKey(name) && isGone(named, name)) {
        remove(name);
        any = true;
      }
    }
    return any;
  }

  /** A folder that cannot be read proves nothing. */
  private static boolean isGone(FileFinder.Named near, String name) {
    try {
      Path file = near.path().getFileSystem().getPath(name);
      return Files.notExists(file) || Files.isDirectory(file);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Removes the members that an archive no longer has. */
  synchronized void removeMembers(String archive, Set<String> present) throws IOException {
    for (Entry member : membersOf(archive)) {
      if (!present.contains(member.name().substring(member.archiveEnd() + 1))) {
        remove(member.name());
      }
    }
  }

  private void remove(String name) throws IOException {
    Entry entry = ledger.get(name);
    if (isEdited(name, entry)) {
      tally.warn(name + ": its edits are discarded, since its file is gone");
    } else if (entry == null && held.containsKey(name)) {
      tally.warn(name + ": removed with any edits that it had, since its file is gone");
    }
    Integer documents = held.remove(name);
    removed += documents == null ? 0 : documents;
    writer.remove(name);
    ledger.remove(name);
  }

  /** Removing some of a file's records is an edit too. */
  private boolean isEdited(String name, @Nullable Entry entry) {
    Integer documents = held.get(name);
    return documents != null
        && (edited.contains(name) || (entry != null && documents < entry.documents()));
  }

  /** Hears that a file has been indexed, as this one tree or as records, before that is noted. */
  synchronized void replaced(String name, @Nullable XmlTree whole) throws IOException {
    Entry entry = ledger.get(name);
    if (isEdited(name, entry)) {
      tally.warn(name + ": its edits are discarded, since its file or how it is read has changed");
    } else if (entry == null && held.containsKey(name) && !isHeld(name, whole)) {
      tally.warn(name + ": replaced by its file, with any edits that it had");
    }
  }

  private boolean isHeld(String name, @Nullable XmlTree tree) throws IOException {
    int[] docs = holdings.documents(name);
    return tree != null && docs.length == 1 && holdings.tree(docs[0]).toXml().equals(tree.toXml());
  }

  synchronized void finish() {
    tally.synced(unchanged, removed);
  }
}

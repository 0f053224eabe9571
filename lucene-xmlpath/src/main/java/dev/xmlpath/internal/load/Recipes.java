package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.SourceLedger;
import dev.xmlpath.internal.store.SourceLedger.Entry;
import dev.xmlpath.internal.store.SourceLedger.Recipe;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Says how this load reads a file, and whether an earlier load read it in the same way. */
final class Recipes {
  private final LoadRequest request;
  private final SourceLedger ledger;
  private final String settings;
  private final Map<Path, Long> digests = new ConcurrentHashMap<>();

  /** Whether each recipe holds under each root. Thousands of files may share one. */
  private final Map<Path, IdentityHashMap<Recipe, Boolean>> answers = new HashMap<>();

  Recipes(LoadRequest request, SourceLedger ledger) {
    this.request = request;
    this.ledger = ledger;
    Path folder = request.reader().folder();
    this.settings =
        String.join(
            " ",
            request.reader().fingerprint(),
            folder == null ? "" : folder.toString(),
            request.split() == null ? "" : request.split().fingerprint());
  }

  /** Stands for a file's bytes, as they were when this load first asked. */
  long digest(Path file) {
    return digests.computeIfAbsent(file, Digest::of);
  }

  Recipe of(InputFile file, Map<Path, Long> others) {
    Map<String, Long> named = new HashMap<>();
    Path folder = rootOf(file, file.rootEnd());
    // Relative where that can be, so that a collection can move along with its index.
    others.forEach(
        (other, digest) -> {
          Path absolute = other.toAbsolutePath().normalize();
          Path path = absolute.startsWith(folder) ? folder.relativize(absolute) : absolute;
          named.put(path.toString(), digest);
        });
    return ledger.shared(new Recipe(file.root().real(), settings, named));
  }

  /**
   * The folder that the start of a file's name stands for. An earlier load's need not be this
   * one's.
   */
  private static Path rootOf(InputFile file, int rootEnd) {
    Path folder = file.path().toAbsolutePath().normalize().resolveSibling("");
    for (int at = rootEnd; (at = file.name().indexOf('/', at) + 1) > 0; ) {
      folder = folder.getParent() == null ? folder : folder.getParent();
    }
    return folder;
  }

  Recipe ofArchive(InputFile archive) {
    return ledger.shared(new Recipe(archive.root().real(), archiveSettings(archive), Map.of()));
  }

  private String archiveSettings(InputFile archive) {
    return settings + ArchiveLoad.choice(request, archive).fingerprint();
  }

  /** Whether the same bytes of this file, or of a member of it, would give the same documents. */
  synchronized boolean holds(Entry entry, InputFile file) {
    Recipe recipe = entry.recipe();
    if (entry.documents() == SourceLedger.ARCHIVE) {
      return recipe.settings().equals(archiveSettings(file));
    }
    if (recipe.others().isEmpty()) {
      return recipe.settings().equals(settings);
    }
    Path root = rootOf(file, entry.rootEnd());
    return answers
        .computeIfAbsent(root, folder -> new IdentityHashMap<>())
        .computeIfAbsent(recipe, same -> holds(recipe, root));
  }

  private boolean holds(Recipe recipe, Path folder) {
    try {
      for (Map.Entry<String, Long> other : recipe.others().entrySet()) {
        if (digest(folder.resolve(other.getKey())) != other.getValue()) {
          return false;
        }
      }
    } catch (InvalidPathException e) {
      return false; // This locale cannot spell it.
    }
    return recipe.settings().equals(settings);
  }
}

package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.internal.store.HeapShares;
import dev.xmlpath.internal.store.HeldFiles;
import dev.xmlpath.internal.store.SourceLedger;
import dev.xmlpath.internal.store.SourceLedger.Entry;
import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts documents into an index, notes their files in its ledger, and tells of edits that go. */
final class IndexTarget implements LoadTarget {
  private final DocumentWriter writer;
  private final SourceLedger ledger;
  private final Holdings holdings;
  private final LoadTally tally;
  private final Recipes recipes;
  private final Set<String> edited;
  private final @Nullable Sync sync;

  IndexTarget(
      LoadRequest request,
      DocumentWriter writer,
      SourceLedger ledger,
      Holdings holdings,
      LoadTally tally)
      throws IOException {
    this.writer = writer;
    this.ledger = ledger;
    this.holdings = holdings;
    this.tally = tally;
    this.recipes = new Recipes(request, ledger);
    this.edited = HeldFiles.edited(holdings.reader());
    this.sync = request.sync() ? new Sync(writer, ledger, holdings, recipes, edited, tally) : null;
  }

  @Override
  public List<InputFile> choose(FileFinder finder) throws IOException {
    Spellings.check(finder.found(), ledger, holdings, sync != null, tally);
    return sync == null ? new ArrayList<>(finder.found().values()) : sync.choose(finder);
  }

  @Override
  public boolean holds(InputFile archive, String member, long digest) throws IOException {
    return sync != null && sync.holds(archive, member, digest);
  }

  @Override
  public long digest(Path other) {
    return recipes.digest(other);
  }

  @Override
  public void add(Input input, Supplier<XmlTree> reading) throws IOException {
    XmlTree tree;
    try (HeapShares.Share share = writer.newShare()) {
      share.reserve(input.unpackedSize());
      tree = reading.get();
      writer.replace(input.name(), tree, share, false);
      note(input, tree, 1);
    }
  }

  @Override
  public void addRecord(DocumentName name, XmlTree tree, String load) throws IOException {
    writer.addRecord(name, tree, load);
  }

  @Override
  public void keepLoad(Input input, String load, int records) throws IOException {
    writer.keepLoad(input.name(), load);
    note(input, null, records);
  }

  @Override
  public void dropLoad(String load) throws IOException {
    writer.dropLoad(load);
  }

  private void note(Input input, @Nullable XmlTree whole, int documents) throws IOException {
    String name = input.name();
    if (sync != null) {
      sync.replaced(name, whole);
    } else if (edited.contains(name)) {
      tally.warn(name + ": its edits are discarded, since its file was indexed again");
    }
    InputFile file = input.origin();
    boolean member = input.member() != null;
    ledger.put(
        new Entry(
            name,
            file.rootEnd(),
            member ? file.name().length() : 0,
            member ? 0 : file.stamp(),
            input.digest(),
            documents,
            recipes.of(file, input.others())));
  }

  @Override
  public void archiveRead(InputFile archive, @Nullable Set<String> members, long digest)
      throws IOException {
    if (sync != null && members != null) {
      sync.removeMembers(archive.name(), members);
    }
    // Only a sync leaves the index with just these members, unless it had none before.
    boolean exact = sync != null || ledger.get(archive.name()) == null;
    ledger.put(
        new Entry(
            archive.name(),
            archive.rootEnd(),
            0,
            exact && digest != Digest.NONE ? archive.stamp() : 0,
            exact ? digest : Digest.NONE,
            SourceLedger.ARCHIVE,
            recipes.ofArchive(archive)));
  }

  @Override
  public void threadDone() throws IOException {
    writer.flushOne();
  }

  @Override
  public void finish() {
    if (sync != null) {
      sync.finish();
    }
  }
}

package dev.xmlpath.internal.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Which files an index was made from, and in what state they were. Thread-safe.
 *
 * <p>It is a file of its own, which the commit data names, so it changes with a commit and costs
 * neither documents nor searches anything. It is read only by a batch that adds files. No answer
 * depends on it, and without it files are merely read again.
 */
public final class SourceLedger {
  /** The {@link Entry#documents} of an archive, whose members have entries of their own. */
  public static final int ARCHIVE = -1;

  private static final String KEY = "xmlpath.sources";
  private static final String PREFIX = "sources_";
  private static final String CODEC = "XmlPathSources";
  private static final int VERSION = 0;

  /**
   * All that a file's documents depend on beside its bytes. Many files share one.
   *
   * @param root the real path of the folder that it was found under, ending in {@code /}
   * @param others the digest of each DTD, entity and included file, by its path from the root
   */
  public record Recipe(String root, String settings, Map<String, Long> others) {}

  /**
   * A file, an archive or a member.
   *
   * @param rootEnd how much of the name stands for the root
   * @param archiveEnd how much of a member's name is its archive's; otherwise 0
   * @param stamp stands for the file's size and times, or is 0 if they prove nothing
   * @param digest stands for its bytes
   */
  public record Entry(
      String name,
      int rootEnd,
      int archiveEnd,
      long stamp,
      long digest,
      int documents,
      Recipe recipe) {
    /** Where it lies, however its name is spelled. */
    public String place() {
      return recipe.root().concat(name.substring(rootEnd));
    }
  }

  private final Directory directory;
  private final Map<List<Object>, Recipe> recipes = new HashMap<>();
  private @Nullable String committed;
  private @Nullable String written;
  private @Nullable Map<String, Entry> entries;
  private boolean changed;

  /** The ledger of the commit that a writer has just opened. */
  public SourceLedger(IndexWriter writer) {
    this.directory = writer.getDirectory();
    for (Map.Entry<String, String> data : writer.getLiveCommitData()) {
      if (data.getKey().equals(KEY)) {
        committed = data.getValue();
      }
    }
    written = committed;
  }

  /** The ledger's file in a commit, or null. */
  static @Nullable String fileOf(Map<String, String> commitData) {
    return commitData.get(KEY);
  }

  /** Whether any file has ever been added. */
  public synchronized boolean exists() {
    return written != null || changed;
  }

  public synchronized @Nullable Entry get(String name) throws IOException {
    return entries().get(name);
  }

  public synchronized Collection<Entry> all() throws IOException {
    return new ArrayList<>(entries().values());
  }

  public synchronized void put(Entry entry) throws IOException {
    entries().put(entry.name(), entry);
    changed = true;
  }

  public synchronized void remove(String name) throws IOException {
    changed |= entries().remove(name) != null;
  }

  /** Returns the one object for all recipes that equal this one. */
  public synchronized Recipe shared(Recipe recipe) {
    return recipes.computeIfAbsent(
        List.of(recipe.root(), recipe.settings(), recipe.others()), same -> recipe);
  }

  /** Makes any changes durable, and returns the commit data that will put them in force. */
  public synchronized Map<String, String> prepareCommit(Map<String, String> otherData)
      throws IOException {
    if (changed) {
      // What a run that was killed has left. The writer's lock keeps other processes out.
      for (String file : directory.listAll()) {
        if (file.matches(PREFIX + "[0-9a-z]+") && !file.equals(committed)) {
          IOUtils.deleteFilesIgnoringExceptions(directory, file);
        }
      }
      String file = PREFIX + StringHelper.idToString(StringHelper.randomId());
      write(file);
      directory.sync(List.of(file));
      written = file;
      changed = false;
    }
    Map<String, String> data = new HashMap<>(otherData);
    if (written != null) {
      data.put(KEY, written);
    }
    return data;
  }

  /** Deletes the file that the commit has replaced. */
  public synchronized void finishCommit() {
    if (committed != null && !committed.equals(written)) {
      IOUtils.deleteFilesIgnoringExceptions(directory, committed);
    }
    committed = written;
  }

  private Map<String, Entry> entries() throws IOException {
    if (entries == null) {
      entries = committed == null ? new LinkedHashMap<>() : read(committed);
    }
    return entries;
  }

  private Map<String, Entry> read(String file) throws IOException {
    Map<String, Entry> read = new LinkedHashMap<>();
    byte[] bytes;
    try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
      CodecUtil.checksumEntireFile(in);
      in.seek(0);
      bytes = new byte[Math.toIntExact(in.length())];
      in.readBytes(bytes, 0, bytes.length);
    } catch (NoSuchFileException | FileNotFoundException e) {
      return read;
    } catch (CorruptIndexException e) {
      throw new CorruptIndexException(
          "the checksum of " + file + " is wrong; it only lists the indexed files, so delete it",
          file,
          e);
    }
    DataInput in = new ByteArrayDataInput(bytes);
    CodecUtil.checkHeader(in, CODEC, VERSION, VERSION);
    List<Recipe> numbered = new ArrayList<>();
    for (int left = in.readVInt(); left > 0; left--) {
      Entry entry = readEntry(in, numbered);
      read.put(entry.name(), entry);
    }
    return read;
  }

  private Entry readEntry(DataInput in, List<Recipe> numbered) throws IOException {
    int number = in.readVInt();
    if (number == numbered.size()) {
      String root = in.readString();
      String settings = in.readString();
      Map<String, Long> others = new HashMap<>();
      for (int left = in.readVInt(); left > 0; left--) {
        others.put(in.readString(), in.readLong());
      }
      numbered.add(shared(new Recipe(root, settings, others)));
    }
    return new Entry(
        in.readString(),
        in.readVInt(),
        in.readVInt(),
        in.readLong(),
        in.readLong(),
        in.readZInt(),
        numbered.get(number));
  }

  private void write(String file) throws IOException {
    ByteBuffersDataOutput body = new ByteBuffersDataOutput();
    body.writeVInt(entries().size());
    IdentityHashMap<Recipe, Integer> numbers = new IdentityHashMap<>();
    for (Entry entry : entries().values()) {
      writeEntry(entry, numbers, body);
    }
    try (IndexOutput out = directory.createOutput(file, IOContext.DEFAULT)) {
      CodecUtil.writeHeader(out, CODEC, VERSION);
      body.copyTo(out);
      CodecUtil.writeFooter(out);
    }
  }

  /** A recipe is written out where it is first used. */
  private static void writeEntry(
      Entry entry, IdentityHashMap<Recipe, Integer> numbers, DataOutput out) throws IOException {
    Recipe recipe = entry.recipe();
    Integer number = numbers.get(recipe);
    out.writeVInt(number == null ? numbers.size() : number);
    if (number == null) {
      numbers.put(recipe, numbers.size());
      out.writeString(recipe.root());
      out.writeString(recipe.settings());
      out.writeVInt(recipe.others().size());
      for (Map.Entry<String, Long> other : recipe.others().entrySet()) {
        out.writeString(other.getKey());
        out.writeLong(other.getValue());
      }
    }
    out.writeString(entry.name());
    out.writeVInt(entry.rootEnd());
    out.writeVInt(entry.archiveEnd());
    out.writeLong(entry.stamp());
    out.writeLong(entry.digest());
    out.writeZInt(entry.documents());
  }
}

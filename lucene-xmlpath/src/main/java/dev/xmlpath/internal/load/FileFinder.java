package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Lists the files that a {@link LoadRequest} stands for, each name once. */
final class FileFinder {
  /**
   * A path that was named.
   *
   * @param name the name of the file, or what the names of a folder's files start with
   * @param place the same with links followed; a folder's ends in {@code /}
   * @param failure that it is a missing file or a folder with nothing to take, or null
   */
  record Named(
      String name, String place, Path path, FileChoice choice, @Nullable IOException failure) {
    boolean isFolder() {
      return place.endsWith("/");
    }
  }

  private static final String BASIC = "size,lastModifiedTime,isDirectory,isRegularFile,fileKey";

  /** File times move in ticks, so a file written within one of now may change unseen. */
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private static final long COARSE_TICK_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final LoadRequest request;
  private final LoadTally tally;
  private final long now = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
  private final Map<String, InputFile> found = new HashMap<>();
  private final List<Named> named = new ArrayList<>();
  private final Map<Path, InputFile.Root> roots = new HashMap<>();

  /** The folders being walked, so that a link to one of them is not followed. */
  private final Set<Object> above = new HashSet<>();

  private String attributes = BASIC;
  private boolean any;

  FileFinder(LoadRequest request, LoadTally tally) {
    this.request = request;
    this.tally = tally;
    for (Path path : request.paths()) {
      // The time of the last change of state also shows a rewrite that kept the file's date.
      boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
      attributes = unix ? "unix:ctime," + BASIC : BASIC;
      try {
        take(path, new FileChoice(path.getFileSystem(), request.globs(), request.allXml()));
      } catch (IOException e) {
        tally.failed(nameOf(path), e);
      }
    }
  }

  /** The files, by their names. */
  Map<String, InputFile> found() {
    return found;
  }

  List<Named> named() {
    return named;
  }

  private void take(Path path, FileChoice choice) throws IOException {
    String name = nameOf(path);
    Map<String, Object> state;
    try {
      state = Files.readAttributes(path, attributes);
    } catch (NoSuchFileException e) {
      String place = root(path.toAbsolutePath().resolveSibling("")).real() + lastPart(name);
      named.add(new Named(name, place, path, choice, e));
      return;
    }
    if (is(state, "isDirectory")) {
      InputFile.Root root = root(path);
      String prefix = name.equals(".") ? "" : name.endsWith("/") ? name : name + "/";
      any = false;
      new Walk(root, prefix, choice).folder(path, "", state);
      IOException failure = any ? null : new IOException(choice.nothingFound());
      named.add(new Named(prefix, root.real(), path, choice, failure));
    } else {
      InputFile.Root root = root(path.toAbsolutePath().resolveSibling(""));
      add(name, name.length() - lastPart(name).length(), path, state, root);
    }
  }

  private InputFile.Root root(Path folder) throws IOException {
    InputFile.Root root = roots.get(folder);
    if (root == null) {
      XmlReader reader = request.reader();
      String real = nameOf(folder.toRealPath());
      root =
          new InputFile.Root(
              real.endsWith("/") ? real : real + "/",
              reader.folder() != null ? reader : reader.withFolder(folder));
      roots.put(folder, root);
    }
    return root;
  }

  private void add(
      String name, int rootEnd, Path file, Map<String, Object> state, InputFile.Root root) {
    long size = state.get("size") instanceof Long bytes ? bytes : 0;
    long modified = nanos(state.get("lastModifiedTime"));
    long changed = state.containsKey("ctime") ? nanos(state.get("ctime")) : modified;
    long tick = changed % TimeUnit.SECONDS.toNanos(1) == 0 ? COARSE_TICK_NANOS : TICK_NANOS;
    long stamp = ((size * 0x9E3779B97F4A7C15L + modified) * 0x9E3779B97F4A7C15L + changed) | 1;
    boolean proves = is(state, "isRegularFile") && changed + tick < now;
    found.putIfAbsent(name, new InputFile(name, rootEnd, file, size, proves ? stamp : 0, root));
  }

  private static long nanos(@Nullable Object time) {
    return time instanceof FileTime known ? known.to(TimeUnit.NANOSECONDS) : 0;
  }

  private static boolean is(Map<String, Object> state, String attribute) {
    return state.get(attribute) instanceof Boolean value && value;
  }

  /** The search of one named folder, following links. */
  private final class Walk {
    private final InputFile.Root root;
    private final String prefix;
    private final FileChoice choice;

    Walk(InputFile.Root root, String prefix, FileChoice choice) {
      this.root = root;
      this.prefix = prefix;
      this.choice = choice;
    }

    void folder(Path folder, String below, Map<String, Object> state) throws IOException {
      Object key = state.get("fileKey") != null ? state.get("fileKey") : folder.toRealPath();
      if (!above.add(key)) {
        return;
      }
      try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
        for (Path child : children) {
          child(child, below);
        }
      } catch (DirectoryIteratorException e) {
        throw e.getCause();
      } finally {
        above.remove(key);
      }
    }

    private void child(Path child, String below) {
      String own = String.valueOf(child.getFileName());
      if (FileChoice.isClutter(own)) {
        return;
      }
      String path = below.concat(own.indexOf('\uFFFD') < 0 ? own : lastPart(nameOf(child)));
      try {
        Map<String, Object> state = Files.readAttributes(child, attributes);
        if (is(state, "isDirectory")) {
          folder(child, path.concat("/"), state);
        } else if (is(state, "isRegularFile")) { // A pipe would block.
          FileChoice.Verdict verdict = choice.judge(path, () -> Files.newInputStream(child));
          if (verdict == FileChoice.Verdict.TAKEN) {
            add(prefix.concat(path), prefix.length(), child, state, root);
            any = true;
          } else {
            tally.passedOver(path, verdict, false);
          }
        }
      } catch (IOException e) {
        // A broken link matters only under a name that would have been taken.
        if (choice.isChosen(path) || !Files.isSymbolicLink(child)) {
          tally.failed(prefix + path, e);
          any = true;
        }
      }
    }
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  static String nameOf(Path path) {
    Path normal = path.normalize();
    String name = normal.toString().replace(path.getFileSystem().getSeparator(), "/");
    if (name.indexOf('\uFFFD') < 0) {
      return name.isEmpty() ? "." : name;
    }
    // The locale cannot spell the name (LANG=C), but a URI has its bytes. Those that are not UTF-8
    // either stay escaped, so that names stay distinct.
    String[] parts = name.split("/", -1);
    String[] escaped = normal.toUri().getRawPath().replaceFirst("/$", "").split("/", -1);
    for (int i = 0; i < parts.length; i++) {
      if (parts[i].indexOf('\uFFFD') >= 0) {
        String raw = escaped[escaped.length - parts.length + i];
        String decoded = URI.create("/" + raw).getPath().substring(1);
        parts[i] = decoded.indexOf('\uFFFD') < 0 ? decoded : raw;
      }
    }
    return String.join("/", parts);
  }
}

package dev.xmlpath.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.xmlpath.XmlIndex;
import dev.xmlpath.XmlSnapshot;
import dev.xmlpath.xml.XmlTree;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write all documents as files, each with its DOCTYPE.")
final class ExportCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "INDEX", description = "The index's folder.")
  Path folder = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "FOLDER",
      description = "Where the files go, under their documents' names; made if need be.")
  Path target = Path.of("");

  @Option(names = "--overwrite", description = "Replace files that are there with other content.")
  boolean overwrite;

  @Override
  void run(Console console) throws IOException {
    int written = 0;
    int failed = 0;
    try (XmlIndex index = Indexes.openExisting(folder);
        XmlSnapshot snapshot = index.snapshot()) {
      ExportPaths paths = new ExportPaths(target, folder);
      for (int doc : snapshot.documents()) {
        String name = snapshot.name(doc);
        XmlTree tree = snapshot.tree(doc);
        try {
          write(tree, paths.fileFor(name));
          written++;
        } catch (FileAlreadyExistsException e) {
          console.fail(
              Failures.FAILED, name + " was not written: " + e.getFile() + " " + e.getReason());
          failed++;
        }
      }
    }
    console.println(
        "exported "
            + Quantities.count(written, "document")
            + (" to " + target)
            + (failed > 0 ? "; " + failed + " failed" : ""));
  }

  /** Only ever creates or renames a file, neither of which follows a link. */
  private void write(XmlTree tree, Path file) throws IOException {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      create(tree, file);
      return;
    } else if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(file.toString(), null, "is a folder");
    }
    Path fresh = file.resolveSibling(".xmlpath-" + ProcessHandle.current().pid());
    create(tree, fresh);
    try {
      if (overwrite) {
        Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
      } else if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          || Files.mismatch(fresh, file) >= 0) {
        throw new FileAlreadyExistsException(
            file.toString(), null, "is there with other content; use --overwrite");
      }
    } finally {
      Files.deleteIfExists(fresh);
    }
  }

  private static void create(XmlTree tree, Path file) throws IOException {
    OutputStream created = Files.newOutputStream(file, CREATE_NEW);
    try (OutputStream out = new BufferedOutputStream(created)) {
      tree.writeDocument(out);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }
}

package dev.xmlpath.internal.load;

import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlReader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files and folders to index, and how to read them.
 *
 * @param globs choose among a folder's files; without any, its XML files are taken
 * @param allXml whether any other file that looks like XML is taken too
 * @param sync whether unchanged files are skipped, and the documents of vanished ones removed
 * @param split the elements that become documents, or null for one document a file
 */
public record LoadRequest(
    List<Path> paths,
    List<String> globs,
    boolean allXml,
    boolean sync,
    XmlReader reader,
    @Nullable SplitPath split,
    int threads) {}

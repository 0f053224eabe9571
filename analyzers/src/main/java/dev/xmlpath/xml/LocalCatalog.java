package dev.xmlpath.xml;

import dev.xmlpath.internal.tree.Kinds;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import javax.xml.catalog.CatalogException;
import javax.xml.catalog.CatalogFeatures;
import javax.xml.catalog.CatalogManager;
import javax.xml.catalog.CatalogResolver;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;

/**
 * An OASIS catalog, resolved by the JDK. It is surveyed first, because the JDK would fetch a
 * further catalog from the network, and would let a rewritten identifier climb out of its folder.
 */
final class LocalCatalog {
  private final Set<Path> catalogs = new HashSet<>();
  private final Set<Path> folders = new HashSet<>();
  private final CatalogResolver resolver;

  LocalCatalog(Path file) throws IOException {
    Path real = file.toRealPath();
    survey(real);
    CatalogFeatures features =
        CatalogFeatures.builder()
            .with(CatalogFeatures.Feature.RESOLVE, "continue")
            .with(CatalogFeatures.Feature.PREFER, "public")
            .build();
    try {
      resolver = CatalogManager.catalogResolver(features, real.toUri());
    } catch (CatalogException | NullPointerException e) { // The JDK's word for a missing attribute.
      throw new IOException(file + " is not a valid OASIS catalog: " + e.getMessage(), e);
    }
  }

  /** Returns the file that the catalog gives for an entity, or null. */
  synchronized @Nullable Path find(@Nullable String publicId, String systemId) throws Refusal {
    InputSource match;
    try {
      match = resolver.resolveEntity(publicId, systemId);
    } catch (CatalogException | IllegalArgumentException e) {
      throw new Refusal("the catalog failed on " + systemId + ": " + e.getMessage());
    }
    if (match == null || match.getSystemId() == null) {
      return null;
    }
    Path file = LocalFiles.find(LocalFiles.resolve("file:/", match.getSystemId()));
    return file != null && covers(file) ? file : null;
  }

  /** The catalog's file, and those of the catalogs that it leads to. */
  Set<Path> files() {
    return catalogs;
  }

  /** Whether a file lies in a folder that the catalog leads to, as the modules of its DTDs do. */
  boolean covers(Path file) {
    return folders.stream().anyMatch(file::startsWith);
  }

  private void survey(Path catalog) throws IOException {
    if (!catalogs.add(catalog)) {
      return;
    }
    folders.add(catalog.resolveSibling(""));
    TreeReader tree = XmlTree.read(catalog).encoded().newReader();
    String[] bases = new String[tree.nodeCount()];
    bases[0] = catalog.toUri().toString();
    for (int node = 1; node < tree.nodeCount(); node++) {
      if (tree.kind(node) == Kinds.ELEMENT) {
        bases[node] = base(tree, node, bases[tree.parent(node)]);
      } else if (tree.kind(node) == Kinds.ATTRIBUTE) {
        // The JDK and the standard may differ on which xml:base counts, so each must be local.
        String name = tree.localName(tree.type(node));
        URI target = LocalFiles.resolve(bases[tree.parent(node)], tree.value(node));
        if ((name.equals("catalog") || name.equals("base"))
            && (target == null || !LocalFiles.isLocal(target))) {
          throw new IOException(
              catalog + " leads to " + tree.value(node) + ", and the network is never used");
        }
        follow(name, LocalFiles.find(target));
      }
    }
  }

  private void follow(String attribute, @Nullable Path target) throws IOException {
    if (target == null) {
      return;
    }
    if (attribute.equals("catalog")) {
      survey(target);
    } else if (attribute.equals("uri") || attribute.equals("rewritePrefix")) {
      folders.add(Files.isDirectory(target) ? target : target.resolveSibling(""));
    }
  }

  private static String base(TreeReader tree, int element, String inherited) {
    for (int node = element + 1;
        node <= tree.end(element) && tree.kind(node) >= Kinds.ATTRIBUTE;
        node++) {
      if (tree.kind(node) == Kinds.ATTRIBUTE && tree.localName(tree.type(node)).equals("base")) {
        return String.valueOf(LocalFiles.resolve(inherited, tree.value(node)));
      }
    }
    return inherited;
  }
}

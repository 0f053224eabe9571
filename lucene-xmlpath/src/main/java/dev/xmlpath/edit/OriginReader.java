package dev.xmlpath.edit;

import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeReader;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** A reader that moves between encoded trees, so that inserted fragments need none of their own. */
final class OriginReader {
  final TreeReader tree = new TreeReader();
  final NodePlaces places = new NodePlaces(tree);

  private @Nullable TreeBytes current;
  private @Nullable QName[] names = new QName[0];

  OriginReader moveTo(TreeBytes bytes) {
    if (bytes != current) {
      current = bytes;
      tree.reset(new ArrayTreeInput(bytes.bytes()));
      places.reset();
      names = new QName[tree.typeCount()];
    }
    return this;
  }

  QName name(int node) {
    int type = tree.type(node);
    QName name = names[type];
    if (name == null) {
      name = new QName(tree.uri(type), tree.localName(type), tree.prefix(type));
      names[type] = name;
    }
    return name;
  }
}

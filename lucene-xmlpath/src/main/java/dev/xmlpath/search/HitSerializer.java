package dev.xmlpath.search;

import dev.xmlpath.internal.index.OpenDocument;
import dev.xmlpath.internal.tree.TreeSerializer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The serializer that the hits of one search share, made when the first is written. */
final class HitSerializer {
  private @Nullable TreeSerializer serializer;
  private @Nullable OpenDocument lastHandle;
  private int lastDoc;

  /** Returns it, on a document of the handle's leaf. */
  @SuppressWarnings("ReferenceEquality")
  TreeSerializer on(OpenDocument handle, int doc) throws IOException {
    handle.moveTo(doc);
    if (serializer == null) {
      serializer = new TreeSerializer(handle.tree());
    } else if (handle != lastHandle || doc != lastDoc) {
      serializer.moveTo(handle.tree());
    } else {
      handle.tree(); // Another hit may have moved the handle away and back, which closes the tree.
    }
    lastHandle = handle;
    lastDoc = doc;
    return serializer;
  }
}

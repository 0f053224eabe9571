package dev.xmlpath.internal.storage;

import dev.xmlpath.internal.tree.TreeInput;
import java.io.IOException;

/**
 * Reads documents' encoded trees in place. The {@code XmlPath} format's enum of the first tree
 * chunk implements this; with any other format the tree is pieced together from payloads.
 */
public interface TreeSlices {

  /**
   * Returns the tree of any document that has one, wherever the enum is. The inputs are
   * independent, but for one thread.
   */
  TreeInput tree(int doc) throws IOException;
}

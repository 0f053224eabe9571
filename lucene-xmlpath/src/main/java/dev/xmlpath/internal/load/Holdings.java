package dev.xmlpath.internal.load;

import dev.xmlpath.xml.XmlTree;
import java.io.IOException;
import org.apache.lucene.index.IndexReader;

/** The documents that an index has before a load. For one thread at a time. */
public interface Holdings {
  IndexReader reader();

  /** The document of this name, or the records of the file of this name. */
  int[] documents(String name) throws IOException;

  XmlTree tree(int doc) throws IOException;
}

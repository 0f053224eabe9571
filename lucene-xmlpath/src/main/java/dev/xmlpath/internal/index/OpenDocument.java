package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeInput;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A handle on a stored document, which opens only what is asked for. Any number may be open at
 * once, on the thread of their leaf.
 */
public final class OpenDocument {
  private final Source source;
  private final TreeReader tree = new TreeReader();
  private @Nullable TreeInput input;
  private @Nullable WordMap words;
  private @Nullable NodePlaces places;
  private int doc;
  private boolean wordsOpen;
  private boolean placesOpen;

  /** Gives each document an input of its own. */
  interface Source {
    TreeInput tree(int doc) throws IOException;
  }

  OpenDocument(Source source, int doc) {
    this.source = source;
    this.doc = doc;
  }

  /** A tree that is in no index, and so has no {@link #words}. It is document 0. */
  public static OpenDocument of(TreeBytes bytes) {
    return new OpenDocument(doc -> new ArrayTreeInput(bytes.bytes()), 0);
  }

  /** Another handle on this document, which stays there when this one moves. */
  public OpenDocument copy() {
    return new OpenDocument(source, doc);
  }

  /** Reuses this handle for another document of the leaf, which must have XML. */
  public void moveTo(int doc) {
    if (this.doc != doc) {
      this.doc = doc;
      input = null;
      wordsOpen = false;
      placesOpen = false;
    }
  }

  public int doc() {
    return doc;
  }

  public TreeReader tree() throws IOException {
    input();
    return tree;
  }

  public WordMap words() throws IOException {
    if (words == null) {
      words = new WordMap();
    }
    if (!wordsOpen) {
      words.reset(input(), tree);
      wordsOpen = true;
    }
    return words;
  }

  public NodePlaces places() throws IOException {
    input();
    if (places == null) {
      places = new NodePlaces(tree);
    }
    if (!placesOpen) {
      places.reset();
      placesOpen = true;
    }
    return places;
  }

  private TreeInput input() throws IOException {
    if (input == null) {
      TreeInput opened = source.tree(doc);
      tree.reset(opened);
      input = opened;
    }
    return input;
  }
}

package dev.xmlpath.internal.index;

import dev.xmlpath.internal.token.TreeSlices;
import dev.xmlpath.internal.token.WordMap;
import dev.xmlpath.internal.token.XmlTerms;
import dev.xmlpath.internal.tree.ArrayTreeInput;
import dev.xmlpath.internal.tree.NodePlaces;
import dev.xmlpath.internal.tree.TreeBytes;
import dev.xmlpath.internal.tree.TreeInput;
import dev.xmlpath.internal.tree.TreeReader;
import java.io.IOException;
import org.apache.lucene.index.PostingsEnum;
import org.jspecify.annotations.Nullable;

/** The stored tree of one document at a time, in any order. Opens only what is asked for. */
public final class OpenDocument {
  private final Source source;
  private final TreeReader tree = new TreeReader();
  private @Nullable TreeInput input;
  private @Nullable WordMap words;
  private @Nullable NodePlaces places;
  private int doc = -1;
  private boolean wordsOpen;
  private boolean placesOpen;

  private interface Source {
    TreeInput tree(int doc) throws IOException;
  }

  public OpenDocument(XmlSegment segment) {
    source = new Stored(segment);
  }

  /** A tree that is in no index, and so has no {@link #words}. */
  public OpenDocument(TreeBytes bytes) {
    source = doc -> new ArrayTreeInput(bytes.bytes());
  }

  /** The document must have XML. */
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

  /** Reads in place where the postings format allows it. */
  private static final class Stored implements Source {
    private final XmlSegment segment;
    private @Nullable TreeSlices slices;
    private @Nullable PostingsEnum filtered;
    private @Nullable ChunkedTree chunks;

    Stored(XmlSegment segment) {
      this.segment = segment;
    }

    @Override
    public TreeInput tree(int doc) throws IOException {
      if (slices != null) {
        return slices.tree(doc);
      }
      if (chunks == null) {
        if (filtered == null || filtered.docID() > doc) {
          filtered = segment.read(XmlTerms.chunk(0), null, PostingsEnum.PAYLOADS);
        }
        if (filtered instanceof TreeSlices direct) {
          slices = direct;
          return direct.tree(doc);
        }
        PostingsEnum inner = filtered == null ? null : TermPostings.unwrap(filtered);
        // A filter may renumber documents, so it is asked where the document is.
        if (filtered != null
            && inner instanceof TreeSlices wrapped
            && (filtered.docID() == doc || filtered.advance(doc) == doc)) {
          return wrapped.tree(inner.docID());
        }
        chunks = new ChunkedTree(segment);
      }
      chunks.moveTo(doc);
      return chunks;
    }
  }
}

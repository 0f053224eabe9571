package dev.xmlpath.codecs;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;

/** The format's files, and the header and footer that each has. */
enum LeafFile {
  META("xpm", "XmlPathMeta"),
  TREES("xpt", "XmlPathTrees"),
  DICTIONARY("xpd", "XmlPathDictionary"),
  PAIRS("xpp", "XmlPathPairs"),
  IMPACTS("xpw", "XmlPathImpacts");

  static final int VERSION_START = 1;

  /** Adds the file of impacts, and lets records share their tables. */
  static final int VERSION_2 = 2;

  static final int VERSION_CURRENT = VERSION_2;

  private final String extension;
  private final String codec;

  LeafFile(String extension, String codec) {
    this.extension = extension;
    this.codec = codec;
  }

  String name(SegmentInfo leaf, String suffix) {
    return IndexFileNames.segmentFileName(leaf.name, suffix, extension);
  }

  IndexOutput create(SegmentWriteState state) throws IOException {
    IndexOutput out =
        state.directory.createOutput(name(state.segmentInfo, state.segmentSuffix), state.context);
    try {
      CodecUtil.writeIndexHeader(
          out, codec, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
      return out;
    } catch (Throwable failure) {
      IOUtils.closeWhileHandlingException(out);
      throw failure;
    }
  }

  /** Returns the version. */
  int checkHeader(IndexInput in, SegmentReadState state) throws IOException {
    return CodecUtil.checkIndexHeader(
        in, codec, VERSION_START, VERSION_CURRENT, state.segmentInfo.getId(), state.segmentSuffix);
  }
}

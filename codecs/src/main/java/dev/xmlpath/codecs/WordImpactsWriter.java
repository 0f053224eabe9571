package dev.xmlpath.codecs;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes the {@link WordImpacts} of a leaf's XML fields into one file. */
final class WordImpactsWriter implements Closeable {
  private final SegmentWriteState state;
  private final IndexOutput out;
  private final Map<String, FieldImpactsWriter> fields = new LinkedHashMap<>();

  WordImpactsWriter(SegmentWriteState state, IndexOutput out) {
    this.state = state;
    this.out = out;
  }

  /** Reads a field's elements, before its words come. */
  void add(String field, TreeStore trees, FixedBitSet marked) throws IOException {
    FieldImpactsWriter writer = FieldImpactsWriter.open(state, trees, marked, out);
    if (writer != null) {
      fields.put(field, writer);
    }
  }

  /** Null for a field that gets no impacts. */
  @Nullable FieldImpactsWriter field(String field) {
    return fields.get(field);
  }

  /** Returns where the impacts of each field that has some end, and frees their memory. */
  Map<String, Long> finish() throws IOException {
    Map<String, Long> ends = new HashMap<>();
    for (Map.Entry<String, FieldImpactsWriter> field : fields.entrySet()) {
      ends.put(field.getKey(), field.getValue().finish());
    }
    close();
    return ends;
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.close(fields.values());
    } finally {
      fields.clear();
    }
  }
}

package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.internal.store.DocumentWriter;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlRecords;
import dev.xmlpath.xml.XmlTree;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Indexes the records of one file. Any number of threads may join in: they take turns to read a run
 * of records, and index their runs at the same time. The last to leave settles the file.
 */
final class RecordLoad implements Closeable {
  private static final int RUN_BYTES = 128 << 10;

  private record Run(int firstNumber, List<XmlTree> trees) {}

  private final InputFile file;
  private final SplitPath path;
  private final DocumentWriter writer;
  private final LoadTally tally;
  private final String id = StringHelper.idToString(StringHelper.randomId());
  private @Nullable XmlRecords records;
  private @Nullable Exception failure;
  private boolean ended;
  private int workers;
  private int count;
  private long reported;

  RecordLoad(InputFile file, SplitPath path, DocumentWriter writer, LoadTally tally) {
    this.file = file;
    this.path = path;
    this.writer = writer;
    this.tally = tally;
  }

  /** Works until the file is read or {@code stopped}. Throws only if the index itself fails. */
  void work(BooleanSupplier stopped) throws IOException {
    if (!join()) {
      return;
    }
    for (Run run = nextRun(); !run.trees().isEmpty(); run = nextRun()) {
      if (stopped.getAsBoolean()) {
        return;
      }
      index(run);
    }
    leave();
  }

  private void index(Run run) throws IOException {
    int number = run.firstNumber();
    try {
      for (XmlTree tree : run.trees()) {
        writer.addRecord(new DocumentName(file.name(), number), tree, id);
        number++;
      }
    } catch (IllegalArgumentException e) {
      fail(new IllegalArgumentException("record " + number + ": " + e.getMessage(), e));
    }
  }

  private synchronized boolean join() {
    if (!ended) {
      workers++;
    }
    return !ended;
  }

  private synchronized Run nextRun() {
    int first = count + 1;
    List<XmlTree> trees = new ArrayList<>();
    try {
      for (int bytes = 0; !ended && bytes < RUN_BYTES; ) {
        if (records == null) {
          records = file.reader().split(file.path(), path);
        }
        XmlTree tree = records.next();
        if (tree == null) {
          ended = true;
        } else {
          trees.add(tree);
          count++;
          bytes += tree.encoded().bytes().length;
        }
      }
    } catch (IOException | XmlException e) {
      fail(e);
      trees.clear();
    }
    report(records == null ? 0 : Math.min(file.size(), records.bytesRead()));
    return new Run(first, trees);
  }

  private synchronized void fail(Exception cause) {
    ended = true;
    if (failure == null) {
      failure = cause;
    }
  }

  private synchronized void leave() throws IOException {
    if (--workers > 0) {
      return;
    }
    close();
    report(file.size());
    XmlRecords.LeftOut rest = records == null ? new XmlRecords.LeftOut(0, 0, 0) : records.leftOut();
    if (count == 0 && (rest.elements() > 1 || rest.characters() > 0)) {
      fail(
          new IllegalArgumentException(
              "no element matches the split path "
                  + path
                  + "; write //name for any depth, and *:name for any namespace"));
    }
    if (failure == null) {
      writer.keepLoad(file.name(), id);
      tally.added(file, count);
      tally.leftOut(file, rest);
    } else {
      writer.dropLoad(id);
      tally.failed(file.name(), failure);
    }
  }

  private void report(long position) {
    tally.advance(position - reported);
    reported = position;
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(records);
  }
}

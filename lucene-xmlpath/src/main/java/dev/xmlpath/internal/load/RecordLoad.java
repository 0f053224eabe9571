package dev.xmlpath.internal.load;

import dev.xmlpath.internal.store.DocumentName;
import dev.xmlpath.xml.SplitPath;
import dev.xmlpath.xml.XmlException;
import dev.xmlpath.xml.XmlRecords;
import dev.xmlpath.xml.XmlTree;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Indexes the records of one file. Any number of threads may join in: they take turns to read a run
 * of records, and index their runs at the same time. The last to leave settles the file.
 */
final class RecordLoad implements LoadQueue.Task, Closeable {
  private static final int RUN_BYTES = 128 << 10;

  private record Run(int firstNumber, List<XmlTree> trees) {}

  private final FileLoad load;
  private final Input input;
  private final SplitPath path;
  private final String id = StringHelper.idToString(StringHelper.randomId());
  private @Nullable XmlRecords records;
  private @Nullable Exception failure;
  private boolean ended;
  private int workers;
  private int count;

  RecordLoad(FileLoad load, Input input, SplitPath path) {
    this.load = load;
    this.input = input;
    this.path = path;
  }

  /** Works until the file is read or the load is stopped. */
  @Override
  public void run() throws IOException {
    if (join()) {
      for (Run run = nextRun(); !run.trees().isEmpty(); run = nextRun()) {
        if (load.queue.fatal() != null) {
          return;
        }
        index(run);
      }
      leave();
    }
    load.queue.withdraw(this);
  }

  private void index(Run run) throws IOException {
    String file = input.name();
    int number = run.firstNumber();
    try {
      for (XmlTree tree : run.trees()) {
        load.target.addRecord(new DocumentName(file, number), tree, id);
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
          records = input.origin().root().reader().split(input, path);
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
    input.owner().advanced();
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
    IOUtils.closeWhileHandlingException(this);
    load.open.remove(this);
    XmlRecords.LeftOut rest = records == null ? new XmlRecords.LeftOut(0, 0, 0) : records.leftOut();
    if (count == 0 && (rest.elements() > 1 || rest.characters() > 0)) {
      fail(
          new IllegalArgumentException(
              "no element matches the split path "
                  + path
                  + "; write //name for any depth, and *:name for any namespace"));
    }
    if (failure == null) {
      load.target.keepLoad(input, id, count);
      load.tally.added(count);
      load.tally.leftOut(input.name(), rest);
    } else {
      load.target.dropLoad(id);
      load.tally.failed(input.name(), failure);
    }
    input.owner().settled(failure == null);
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(records, input);
  }
}

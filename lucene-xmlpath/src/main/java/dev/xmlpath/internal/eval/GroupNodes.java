package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.Contexts;
import dev.xmlpath.internal.nodes.Groups;
import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The nodes of a relative path, cut from what was found for all the coming context nodes. */
public final class GroupNodes implements NodesExpr {
  private final Contexts contexts;
  private final Groups groups;
  private final NodeSet slice = new NodeSet();
  private int loaded;
  private int start;
  private int stop;

  /** Changes with the slice. */
  private int stamp;

  private int copied;

  public GroupNodes(Contexts contexts, Groups groups) {
    this.contexts = contexts;
    this.groups = groups;
  }

  private int turn() throws IOException {
    int version = contexts.version();
    if (loaded != version) {
      groups.load(contexts.op(), contexts.nodes());
      loaded = version;
      start = -1;
    }
    int from = groups.start(contexts.index());
    int to = groups.stop(contexts.index());
    if (from != start || to != stop) {
      start = from;
      stop = to;
      stamp++;
    }
    return stamp;
  }

  @Override
  public NodeSet get() throws IOException {
    if (copied != turn()) {
      copied = stamp;
      if (stop - start == 1) {
        slice.only(groups.nodes().get(start));
      } else {
        System.arraycopy(groups.nodes().nodes, start, slice.resize(stop - start), 0, stop - start);
      }
    }
    return slice;
  }

  @Override
  public int count() throws IOException {
    turn();
    return stop - start;
  }

  @Override
  public int first() throws IOException {
    return count() == 0 ? -1 : groups.nodes().get(start);
  }

  /**
   * Keeps what is computed from the nodes while they stay the same, as those of {@code ../a} do.
   */
  public <T> PerDocument.Source<T> keeping(PerDocument.Source<T> source) {
    return new PerDocument.Source<>() {
      private @Nullable T value;
      private int computed;

      @Override
      public T get() throws IOException {
        if (computed != turn() || value == null) {
          value = source.get();
          computed = stamp;
        }
        return value;
      }
    };
  }
}

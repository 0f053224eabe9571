package dev.xmlpath.internal.nodes;

import dev.xmlpath.internal.sets.NodeSet;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The nodes of a relative path for each of many context nodes: one list, and a slice for each. */
public abstract class Groups {
  final NodeSet nodes = new NodeSet();
  final NodeSet starts = new NodeSet();
  final NodeSet stops = new NodeSet();

  private Groups() {}

  /** A path that stays within the subtrees of the run that it was planned to start from. */
  public static Groups below(FlatRun run, NodeOp path) {
    return new Below(run, path);
  }

  /** A hop, and then perhaps more of the path. Nodes that hop to the same place share a slice. */
  public static Groups after(Hop hop, @Nullable Groups rest) {
    return new After(hop, rest);
  }

  /** Follows the path from some members of an operator, at least one. */
  public abstract void load(NodeOp op, NodeSet contexts) throws IOException;

  /** The list, in which each slice is in document order. */
  public final NodeSet nodes() {
    return nodes;
  }

  /** Where the slice of the context node with this index starts. */
  public final int start(int index) {
    return starts.nodes[index];
  }

  public final int stop(int index) {
    return stops.nodes[index];
  }

  private static final class Below extends Groups {
    private final FlatRun run;
    private final NodeOp path;

    Below(FlatRun run, NodeOp path) {
      this.run = run;
      this.path = path;
    }

    @Override
    public void load(NodeOp op, NodeSet contexts) throws IOException {
      Workspace workspace = op.workspace;
      NodeSet ends = workspace.take();
      NodeSet found = workspace.take();
      op.ends(contexts, ends);
      int[] first = starts.resize(contexts.size);
      int[] beyond = stops.resize(contexts.size);
      nodes.clear();
      for (int i = 0; i < contexts.size; ) {
        int to = run.take(contexts, ends, i);
        path.select(found);
        workspace.work(to - i + found.size);
        for (int at = 0; i < to; i++) {
          first[i] = nodes.size + at;
          at = found.seek(at, ends.nodes[i] + 1);
          beyond[i] = nodes.size + at;
        }
        nodes.append(found);
      }
      workspace.release(found);
      workspace.release(ends);
    }
  }

  private static final class After extends Groups {
    private final Hop hop;
    private final @Nullable Groups rest;

    After(Hop hop, @Nullable Groups rest) {
      this.hop = hop;
      this.rest = rest;
    }

    @Override
    public void load(NodeOp op, NodeSet contexts) throws IOException {
      NodeSet picks = op.workspace.take();
      NodeSet reached = op.workspace.take();
      hop.follow(op, contexts, picks, reached);
      if (rest != null && !reached.isEmpty()) {
        rest.load(hop.arrivals().base(), reached);
        nodes.copyFrom(rest.nodes);
      } else {
        nodes.copyFrom(reached);
      }
      int[] first = starts.resize(contexts.size);
      int[] beyond = stops.resize(contexts.size);
      for (int i = 0, at = 0; i < contexts.size; i++) {
        int pick = picks.nodes[i];
        if (pick >= 0) {
          at = reached.seek(at > 0 && reached.nodes[at - 1] >= pick ? 0 : at, pick);
        }
        boolean found = at < reached.size && reached.nodes[at] == pick;
        first[i] = !found ? 0 : rest == null ? at : rest.start(at);
        beyond[i] = !found ? 0 : rest == null ? at + 1 : rest.stop(at);
      }
      op.workspace.release(reached);
      op.workspace.release(picks);
    }
  }
}

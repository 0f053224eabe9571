package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.BooleanExpr;
import dev.xmlpath.internal.nodes.Contexts;
import dev.xmlpath.internal.nodes.Groups;
import dev.xmlpath.internal.nodes.NodeOp;
import dev.xmlpath.internal.nodes.NumberExpr;
import dev.xmlpath.internal.nodes.Reach;
import dev.xmlpath.internal.nodes.Relation;
import dev.xmlpath.internal.nodes.Workspace;
import dev.xmlpath.internal.sets.ChargedBytes;
import dev.xmlpath.internal.sets.NodeSet;
import dev.xmlpath.internal.syntax.Comparison;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Compares a value of the context node with those of all the nodes before or after it, as in {@code
 * [@a = preceding::b/@a]}, without listing them for each context node.
 *
 * <p>Every node of the axis has a <em>group</em>, its parent if the axis is of siblings, and a
 * <em>rank</em>, such that a context node sees those of its group whose rank is below a limit. For
 * {@code =} it is then enough to know each value's lowest rank; for the other operators, the least
 * and the greatest value up to each rank.
 */
public final class SideComparison implements BooleanExpr {
  /**
   * The side of the comparison that runs along the axis.
   *
   * @param below the path from the axis's nodes to those that have the values, if it goes on
   */
  public record Side(Relation relation, NodeOp target, @Nullable Groups below) {}

  /** The other side: exactly one of these. */
  public record Own(
      @Nullable NodesExpr nodes, @Nullable StringExpr string, @Nullable NumberExpr number) {}

  private final Workspace workspace;
  private final Contexts contexts;
  private final Own own;
  private final Comparison operator;
  private final Side side;
  private final boolean siblings;
  private final boolean following;
  private final boolean equality;
  private final Reach reach;
  private final NodeValues values;
  private final ValueSet distinct;
  private final BytesRefBuilder key = new ChargedBytes();
  private final NodeSet targets = new NodeSet();
  private final NodeSet lowestRanks = new NodeSet();
  private final NodeSet groups = new NodeSet();
  private final NodeSet limits = new NodeSet();

  /** Group and rank of each target, ascending, and the extremes of its group up to there. */
  private long[] places = {};

  private double[] least = {};
  private double[] greatest = {};
  private int loaded;

  public SideComparison(Contexts contexts, Own own, Comparison operator, Side side) {
    this.workspace = contexts.op().workspace;
    this.contexts = contexts;
    this.own = own;
    this.operator = operator;
    this.side = side;
    siblings = side.relation() instanceof Relation.Sibling;
    following =
        side.relation().equals(siblings ? new Relation.Sibling(true) : new Relation.Beyond(true));
    equality = operator == Comparison.EQ || operator == Comparison.NE;
    reach = new Reach(side.relation(), side.target());
    values = new NodeValues(workspace);
    distinct = new ValueSet(workspace);
  }

  @Override
  public boolean test() throws IOException {
    int version = contexts.version();
    if (loaded != version) {
      if (reach.renew(contexts.op(), contexts.nodes(), targets)) {
        summarise();
      }
      place(contexts.op(), contexts.nodes(), following, groups, limits);
      loaded = version;
    }
    int group = groups.get(contexts.index());
    int limit = limits.get(contexts.index());
    if (targets.isEmpty()) {
      return false;
    } else if (own.number() != null) {
      double number = own.number().get();
      return holds(
          !equality ? number : Double.isNaN(number) ? -1 : distinct.find(key(group, number)),
          group,
          limit);
    } else if (own.string() != null) {
      return holds(own.string().get(), group, limit);
    }
    NodeSet nodes = Objects.requireNonNull(own.nodes()).get();
    for (int i = 0; i < nodes.size(); i++) {
      if (holds(values.string(nodes.get(i)), group, limit)) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(BytesRef string, int group, int limit) {
    return holds(
        equality ? distinct.find(key(group, string)) : Strings.toNumber(string), group, limit);
  }

  /** For {@code =} and {@code !=}, a value is its number among the distinct ones, or -1. */
  private boolean holds(double value, int group, int limit) {
    if (operator == Comparison.EQ) {
      return value >= 0 && lowestRanks.get((int) value) < limit;
    }
    int last = firstFrom(place(group, limit)) - 1;
    return last >= 0
        && places[last] >> Integer.SIZE == group
        && !Double.isNaN(least[last])
        && (operator.test(value, least[last]) || operator.test(value, greatest[last]));
  }

  /** Lists the groups of some nodes, and as their ranks either their starts or their ends. */
  private void place(NodeOp op, NodeSet nodes, boolean byEnds, NodeSet inGroups, NodeSet ranks)
      throws IOException {
    if (siblings) {
      op.uppers(nodes, 1, inGroups);
    } else {
      Arrays.fill(inGroups.resize(nodes.size), 0, nodes.size, 0);
    }
    if (byEnds && !siblings) {
      op.ends(nodes, ranks);
    } else {
      ranks.copyFrom(nodes);
    }
    for (int i = 0; following && i < ranks.size; i++) {
      ranks.nodes[i] = Integer.MAX_VALUE - ranks.nodes[i];
    }
  }

  private static long place(int group, int rank) {
    return (long) group << Integer.SIZE | rank;
  }

  private void summarise() throws IOException {
    distinct.clear();
    lowestRanks.clear();
    if (targets.isEmpty()) {
      return;
    }
    NodeSet inGroups = workspace.take();
    NodeSet ranks = workspace.take();
    place(side.target().base(), targets, !following, inGroups, ranks);
    if (operator != Comparison.EQ) {
      sortPlaces(inGroups, ranks);
    }
    Groups below = side.below();
    if (below != null) {
      below.load(side.target().base(), targets);
    }
    NodeSet valued = below == null ? targets : below.nodes();
    for (int i = 0; i < targets.size; i++) {
      int to = below == null ? i + 1 : below.stop(i);
      for (int at = below == null ? i : below.start(i); at < to; at++) {
        add(values.string(valued.get(at)), inGroups.get(i), ranks.get(i));
      }
    }
    for (int i = 1; operator != Comparison.EQ && i < targets.size; i++) {
      if (places[i] >> Integer.SIZE == places[i - 1] >> Integer.SIZE) {
        widen(i, least[i - 1]);
        widen(i, greatest[i - 1]);
      }
    }
    workspace.release(ranks);
    workspace.release(inGroups);
  }

  private void sortPlaces(NodeSet inGroups, NodeSet ranks) {
    int count = targets.size;
    if (count > places.length) {
      workspace.charge(3L * Long.BYTES * (count - places.length));
      places = new long[count];
      least = new double[count];
      greatest = new double[count];
    }
    for (int i = 0; i < count; i++) {
      places[i] = place(inGroups.get(i), ranks.get(i));
    }
    Arrays.sort(places, 0, count);
    Arrays.fill(least, 0, count, Double.NaN);
    Arrays.fill(greatest, 0, count, Double.NaN);
  }

  private void add(BytesRef string, int group, int rank) {
    double value =
        !equality
            ? Strings.toNumber(string)
            : distinct.add(
                own.number() != null ? key(group, Strings.toNumber(string)) : key(group, string));
    if (operator != Comparison.EQ) {
      widen(firstFrom(place(group, rank)), value);
    } else if ((int) value == lowestRanks.size) {
      lowestRanks.add(rank);
    } else {
      lowestRanks.set((int) value, Math.min(rank, lowestRanks.get((int) value)));
    }
  }

  /** NaN stands for no value yet, and adds nothing. */
  private void widen(int index, double value) {
    if (Double.isNaN(least[index]) || value < least[index]) {
      least[index] = value;
    }
    if (Double.isNaN(greatest[index]) || value > greatest[index]) {
      greatest[index] = value;
    }
  }

  /** The first index whose place is not below a given one. Places may repeat. */
  private int firstFrom(long place) {
    int low = 0;
    for (int high = targets.size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (places[middle] < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private BytesRef key(int group, BytesRef string) {
    if (!siblings) {
      return string;
    }
    startKey(group, 0);
    key.append(string);
    return key.get();
  }

  private BytesRef key(int group, double number) {
    startKey(group, Long.BYTES);
    // Adding zero turns -0 into 0.
    BitUtil.VH_LE_LONG.set(key.bytes(), Integer.BYTES, Double.doubleToLongBits(number + 0.0));
    return key.get();
  }

  private void startKey(int group, int more) {
    key.grow(Integer.BYTES + more);
    key.setLength(Integer.BYTES + more);
    BitUtil.VH_LE_INT.set(key.bytes(), 0, group);
  }
}

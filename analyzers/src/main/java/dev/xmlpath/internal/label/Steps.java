package dev.xmlpath.internal.label;

import org.jspecify.annotations.Nullable;

/**
 * FXE steps: strings of '0' and '1' that start with '1', ordered {@code x0… < x < x1…}. That is
 * in-order in a binary tree, so there is a step between any two.
 *
 * <p>The <i>regular</i> steps are those of freshly loaded children, and a step's <i>rank</i> is the
 * number of regular steps up to it. The first eight are 1, 11, 111 and so on. Then comes a group
 * for each g from 0: 9+g ones followed by a zero and each g-bit number, and last the ones alone. So
 * the n-th takes at most 2·log2(n)+10 bits.
 */
public final class Steps {
  /** The most bits in a step. */
  public static final int MAX_BITS = 256;

  private static final int UNARY = 8;
  private static final int GROUPS = 30;

  /** The rank of the last regular step, which is more than a tree has nodes. */
  public static final int MAX_RANK = ranksBefore(GROUPS);

  /**
   * Inserting again and again next to one node adds the same bit each time. A run this long is part
   * of no regular step, so from there on steps can grow logarithmically without harming reuse.
   */
  private static final String LONG_RUN = "1".repeat(GROUPS + 2);

  private Steps() {}

  private static int ranksBefore(int group) {
    return UNARY + (1 << group) - 1 + group;
  }

  /** Returns the regular step of a rank from 1 to {@link #MAX_RANK}. */
  public static String regular(int rank) {
    if (rank <= UNARY) {
      return "1".repeat(rank);
    }
    int group = 0;
    while (ranksBefore(group + 1) < rank) {
      group++;
    }
    String ones = "1".repeat(UNARY + 1 + group);
    int number = rank - ranksBefore(group) - 1;
    if (number == 1 << group) {
      return ones;
    }
    return ones + '0' + Integer.toBinaryString(1 << group | number).substring(1);
  }

  /** Returns the number of regular steps that are not after this one. */
  public static int rank(String step) {
    int zero = step.indexOf('0');
    int ones = zero < 0 ? step.length() : zero;
    if (ones <= UNARY) {
      return zero < 0 ? ones : ones - 1;
    }
    int group = ones - UNARY - 1;
    if (group >= GROUPS) {
      return MAX_RANK;
    }
    if (zero < 0) {
      return ranksBefore(group + 1);
    }
    int number = 0;
    for (int i = 1; i <= group; i++) {
      number = number << 1 | fractionBit(step, zero + i);
    }
    return ranksBefore(group) + number + fractionBit(step, zero + group + 1);
  }

  /** Reads a step as a binary fraction that ends in one more 1. Such fractions sort as steps do. */
  static int fractionBit(String step, int index) {
    return index < step.length() ? step.charAt(index) - '0' : index == step.length() ? 1 : 0;
  }

  public static int compare(String left, String right) {
    int common = commonLength(left, right);
    return Integer.compare(side(left, common), side(right, common));
  }

  private static int side(String step, int index) {
    return index == step.length() ? 0 : step.charAt(index) == '0' ? -1 : 1;
  }

  private static int commonLength(String left, String right) {
    int limit = Math.min(left.length(), right.length());
    int common = 0;
    while (common < limit && left.charAt(common) == right.charAt(common)) {
      common++;
    }
    return common;
  }

  /**
   * Returns the step for a new node; null stands for no neighbour on that side. The result may be
   * longer than {@link #MAX_BITS}.
   */
  public static String between(@Nullable String left, @Nullable String right) {
    if (left == null) {
      return right == null ? "1" : mirror(after(mirror(right)));
    }
    if (right == null) {
      return after(left);
    }
    if (compare(left, right) >= 0) {
      throw new IllegalArgumentException("step " + left + " is not before " + right);
    }
    int common = commonLength(left, right);
    if (common == right.length()) {
      return lastBefore(left, right);
    }
    if (common == left.length()) {
      return mirror(lastBefore(mirror(right), mirror(left)));
    }
    return left.substring(0, common);
  }

  private static String after(String step) {
    int rank = rank(step);
    return rank < MAX_RANK ? regular(rank + 1) : step + '1';
  }

  /** Returns a step after {@code left}, which lies in the left subtree of {@code right}. */
  private static String lastBefore(String left, String right) {
    int subtree = right.length() + 1;
    if (left.startsWith(LONG_RUN, subtree)) {
      int root = subtree + LONG_RUN.length() - 1;
      return left.substring(0, root) + after(left.substring(root));
    }
    int zero = left.indexOf('0', subtree);
    return zero < 0 ? left + '1' : left.substring(0, zero);
  }

  /** Reverses the order of steps by flipping every bit but the first. */
  private static String mirror(String step) {
    char[] bits = step.toCharArray();
    for (int i = 1; i < bits.length; i++) {
      bits[i] = bits[i] == '0' ? '1' : '0';
    }
    return new String(bits);
  }
}

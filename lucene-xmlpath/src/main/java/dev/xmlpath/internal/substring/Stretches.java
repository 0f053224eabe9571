package dev.xmlpath.internal.substring;

import dev.xmlpath.internal.tree.PoolReader;
import dev.xmlpath.internal.tree.Trigrams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The stretches of a pool in which one of some needles may start, as its {@link Trigrams} tell. */
final class Stretches {
  private static final int GROUP_SHIFT = Trigrams.STRETCH_SHIFT + 6;

  /** A trigram that can be spelled in more ways than this rules out too little. */
  private static final int MOST_SPELLINGS = 4;

  /** For each needle and each of its places, the bytes that may stand there. */
  private final int[][][] bytes;

  /** For each needle and each of its trigrams, the hashes of which a stretch must have one. */
  private final int[][][] hashes;

  /** For each needle, whether the pool has a byte for each of its places. */
  private final boolean[] possible;

  private @Nullable Trigrams trigrams;
  private int group;
  private long members;

  // Of all the stretches so far: how many were tested, and how many passed.
  private long tested = 1;
  private long passed = 1;

  Stretches(List<Needle> needles) {
    bytes = new int[needles.size()][][];
    hashes = new int[bytes.length][][];
    possible = new boolean[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = needles.get(i).places();
      hashes[i] = hashesOf(bytes[i]);
    }
  }

  private static int[][] hashesOf(int[][] places) {
    List<int[]> all = new ArrayList<>();
    for (int first = 0; first + 3 <= Math.min(places.length, Trigrams.REACH); first++) {
      Set<Integer> spellings = Set.of(0);
      boolean solid = true;
      for (int place = first; place < first + 3 && spellings.size() <= MOST_SPELLINGS; place++) {
        Set<Integer> longer = new HashSet<>();
        for (int b : places[place]) {
          solid &= b > ' ';
          spellings.forEach(start -> longer.add(start << Byte.SIZE | Trigrams.fold(b)));
        }
        spellings = longer;
      }
      if (solid && spellings.size() <= MOST_SPELLINGS) {
        all.add(spellings.stream().mapToInt(Trigrams::hash).toArray());
        if (Arrays.stream(places[first]).allMatch(Trigrams::isCapital)) {
          all.add(
              spellings.stream()
                  .mapToInt(trigram -> Trigrams.hash(trigram + Trigrams.CAPITAL))
                  .toArray());
        }
      }
    }
    return all.toArray(new int[0][]);
  }

  /** Turns to a pool. */
  void open(PoolReader pool) {
    Trigrams stored = pool.trigrams();
    trigrams = stored;
    group = -1;
    for (int i = 0; stored != null && i < bytes.length; i++) {
      // Only a short needle, such as a letter with a rare case, has too few trigrams to go by.
      possible[i] = hashes[i].length > 1 || hasBytes(stored, bytes[i]);
    }
  }

  private static boolean hasBytes(Trigrams stored, int[][] places) {
    for (int[] place : places) {
      boolean any = false;
      for (int i = 0; i < place.length && !any; i++) {
        any = stored.mayHave(place[i]);
      }
      if (!any) {
        return false;
      }
    }
    return true;
  }

  /** About what part of this pool has to be searched. */
  float share() {
    return trigrams == null ? 1 : (float) passed / tested;
  }

  /** The first offset of a range within the pool where a needle may start, or the range's end. */
  int start(int from, int to) {
    return trigrams == null ? from : next(trigrams, 0, from, to);
  }

  /** The first offset where none may start, or the range's end. */
  int end(int from, int to) {
    return trigrams == null ? to : next(trigrams, -1, from, to);
  }

  private int next(Trigrams stored, long flip, int from, int to) {
    for (long at = from; at < to; at = (group + 1L) << GROUP_SHIFT) {
      if (group != at >>> GROUP_SHIFT) {
        load(stored, (int) (at >>> GROUP_SHIFT));
      }
      long stretch = at >>> Trigrams.STRETCH_SHIFT;
      long later = (members ^ flip) >>> stretch;
      if (later != 0) {
        long found = (stretch + Long.numberOfTrailingZeros(later)) << Trigrams.STRETCH_SHIFT;
        return (int) Math.min(to, Math.max(at, found));
      }
    }
    return to;
  }

  private void load(Trigrams stored, int number) {
    group = number;
    members = 0;
    for (int needle = 0; needle < hashes.length; needle++) {
      long all = possible[needle] ? -1 : 0;
      for (int i = 0; i < hashes[needle].length && all != 0; i++) {
        long any = 0;
        for (int hash : hashes[needle][i]) {
          any |= stored.stretchesWith(number, hash);
        }
        all &= any;
      }
      members |= all;
    }
    tested += Long.SIZE;
    passed += Long.bitCount(members);
  }
}

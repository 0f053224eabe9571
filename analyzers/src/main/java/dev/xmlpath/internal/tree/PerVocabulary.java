package dev.xmlpath.internal.tree;

import java.util.IdentityHashMap;
import java.util.function.Function;

/**
 * Keeps something that follows from a vocabulary alone, such as the types that pass a name test, so
 * that it is not worked out again for each document. Its memory is bounded. For one thread.
 */
public final class PerVocabulary<T> {
  private static final long MAX_WEIGHT = 4 << 20;

  private final Function<Vocabulary, T> compute;
  private final IdentityHashMap<Vocabulary, T> known = new IdentityHashMap<>(8);
  private long weight;

  public PerVocabulary(Function<Vocabulary, T> compute) {
    this.compute = compute;
  }

  public T get(Vocabulary vocabulary) {
    T value = known.get(vocabulary);
    return value != null ? value : add(vocabulary);
  }

  private T add(Vocabulary vocabulary) {
    if (weight > MAX_WEIGHT) {
      clear();
    }
    T value = compute.apply(vocabulary);
    known.put(vocabulary, value);
    weight += vocabulary.weight();
    return value;
  }

  /** Forgets all. */
  public void clear() {
    known.clear();
    weight = 0;
  }
}

package dev.xmlpath.internal.eval;

import dev.xmlpath.internal.nodes.Workspace;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Keeps a value for as long as the document and the variables stay the same. */
public final class PerDocument<T> {
  private final Workspace workspace;
  private final Source<T> source;
  private @Nullable T value;
  private int epoch;

  /** Computes the value. */
  @FunctionalInterface
  public interface Source<T> {
    T get() throws IOException;
  }

  public PerDocument(Workspace workspace, Source<T> source) {
    this.workspace = workspace;
    this.source = source;
  }

  public T get() throws IOException {
    if (value == null || epoch != workspace.epoch()) {
      value = source.get();
      epoch = workspace.epoch();
    }
    return value;
  }
}

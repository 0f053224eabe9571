package dev.xmlpath.internal.eval;

import java.io.IOException;
import org.apache.lucene.util.BytesRef;

/** A compiled string expression. */
@FunctionalInterface
public interface StringExpr {
  /** Returns UTF-8 that is valid until the next call, and that the caller must not change. */
  BytesRef get() throws IOException;
}

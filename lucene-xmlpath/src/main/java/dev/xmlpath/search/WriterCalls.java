package dev.xmlpath.search;

import java.lang.StackWalker.StackFrame;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.IndexSearcher;

/**
 * Tells from the call stack whether an {@code IndexWriter} runs a query, and whether a match there
 * deletes a document or spares it. Lucene tells a query neither. The tests of deletes fail if a
 * version of Lucene renames what is looked for here.
 */
final class WriterCalls {
  private static final String WRITER = "org.apache.lucene.index.FrozenBufferedUpdates";
  private static final String SEARCH = "org.apache.lucene.search.";

  /** What it means for a document that a clause matches it. */
  enum Effect {
    DELETES,
    SPARES,
    UNKNOWN
  }

  private WriterCalls() {}

  /** Other searchers are told apart at no cost: the writer's has one leaf and no cache. */
  static boolean isDeleting(IndexSearcher searcher) {
    return searcher.getQueryCache() == null
        && searcher.getIndexReader() instanceof LeafReader
        && StackWalker.getInstance().walk(frames -> frames.anyMatch(WriterCalls::isWriter));
  }

  private static boolean isWriter(StackFrame frame) {
    return frame.getClassName().equals(WRITER);
  }

  /**
   * The effect of the clause whose scorer is being made. A Boolean query makes those of its
   * MUST_NOT clauses in a method of their own, unless a wrapper asks for one ahead of time.
   */
  static Effect whileMakingScorer() {
    boolean spares = false;
    for (StackFrame frame : framesInsideWriter()) {
      if (isIn(frame, "BooleanWeight") && frame.getMethodName().equals("scorerSupplier")) {
        return Effect.UNKNOWN;
      }
      spares ^= isIn(frame, "Boolean") && frame.getMethodName().equals("excl");
    }
    return spares ? Effect.SPARES : Effect.DELETES;
  }

  /** A second try, while a document is matched: if no MUST_NOT is at work, a match deletes. */
  static Effect whileMatching() {
    return framesInsideWriter().stream().anyMatch(frame -> isIn(frame, "ReqExcl"))
        ? Effect.UNKNOWN
        : whileMakingScorer();
  }

  private static boolean isIn(StackFrame frame, String classPrefix) {
    return frame.getClassName().startsWith(SEARCH + classPrefix);
  }

  private static List<StackFrame> framesInsideWriter() {
    return StackWalker.getInstance()
        .walk(frames -> frames.takeWhile(frame -> !isWriter(frame)).toList());
  }
}

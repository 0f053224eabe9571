package dev.xmlpath.benchmarks;

import dev.xmlpath.benchmarks.Stopwatch.Task;
import java.io.Closeable;
import java.io.OutputStream;

/** An open corpus in one of the engines compared. Its tasks return their number of hits. */
interface Engine extends Closeable {
  /** Parses a query, and returns the task of reaching each of its nodes. */
  Task select(String xpath) throws Exception;

  /** Returns the task of reading the string value of each node, as an application would. */
  Task read(String xpath) throws Exception;

  /** Parses a query, and returns the task of writing each of its nodes as XML in UTF-8. */
  Task render(String xpath, OutputStream out) throws Exception;
}

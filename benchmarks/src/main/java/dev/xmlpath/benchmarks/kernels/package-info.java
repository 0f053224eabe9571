/**
 * JMH benchmarks of the inner loops, for judging a change to one of them. {@code benchmarks/run
 * kernels} runs them. They are public because JMH generates code in a package of its own.
 */
@NullMarked
package dev.xmlpath.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;

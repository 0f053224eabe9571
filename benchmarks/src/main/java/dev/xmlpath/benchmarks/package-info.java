/**
 * The measurements behind the figures in the docs. {@code benchmarks/run COMMAND} starts one, and
 * {@code benchmarks/run --help} lists them.
 *
 * <p>Each is a picocli subcommand of {@link dev.xmlpath.benchmarks.Main} that times its work with a
 * {@code Stopwatch} and prints a Markdown {@code Table}. Whatever is compared is measured in one
 * run, and a command fails when the things compared give different answers.
 */
@NullMarked
package dev.xmlpath.benchmarks;

import org.jspecify.annotations.NullMarked;

/**
 * Fits the indexed path segments to the queries that people run.
 *
 * <pre>{@code
 * Workload workload = Workload.read(Path.of("queries.txt"), XPathContext.DEFAULT);
 * try (DirectoryReader reader = DirectoryReader.open(writer)) {
 *   Adaptation adaptation = Adaptation.plan(reader, "body", workload, 0.02);
 *   adaptation.apply(writer);
 *   options = adaptation.options(options); // for the documents added from now on
 * }
 * writer.commit();
 * }</pre>
 *
 * <p>A <em>segment</em> is a parent-child path such as {@code SPEECH/LINE}. An indexed segment
 * answers its steps with one look-up and no join, and costs a posting for each node that it ends
 * at. A segment's <em>support</em> is the share of a {@link dev.xmlpath.adapt.Workload}'s queries
 * that contain it. An {@link dev.xmlpath.adapt.Adaptation} drops the segments with too little
 * support and spends the room on longer ones, after Jongik Kim's adaptive multi-level inverted
 * index (2008). A {@link dev.xmlpath.adapt.WorkloadRecorder} collects a workload from live queries.
 *
 * <p>Applying it needs no source file. Each Lucene segment is merged with itself through a reader
 * that hides the dropped terms, joins element lists into the added ones, and rewrites the marker
 * that says which segments a document has. Queries trust a segment's term only where every marker
 * promises it, so answers are the same before, during and after.
 */
@NullMarked
package dev.xmlpath.adapt;

import org.jspecify.annotations.NullMarked;

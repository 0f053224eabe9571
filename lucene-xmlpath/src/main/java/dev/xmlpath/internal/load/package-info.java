/**
 * Turns files and folders into documents, on several threads.
 *
 * <p>Give a {@link LoadRequest} to a {@link FileLoad} and run it. Each file is indexed whole or not
 * at all: a bad one goes to the {@link LoadListener}, and only a failure of the index or of the
 * listener stops the others. The caller commits.
 *
 * <p>{@code FileFinder} lists the files, and each thread takes the next. A file that is split into
 * records is a {@code RecordLoad}, which idle threads join, so that one huge file also uses them
 * all. {@code LoadTally} adds up what they have done.
 */
@NullMarked
package dev.xmlpath.internal.load;

import org.jspecify.annotations.NullMarked;

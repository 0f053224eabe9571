/**
 * Turns files, folders and archives into documents, on several threads.
 *
 * <p>Give a {@link LoadRequest} to {@link FileLoad}. Each file or member is indexed whole or not at
 * all: a bad one goes to the {@link LoadListener}, and only a failure of the index or of the
 * listener stops the others. The caller commits.
 *
 * <p>{@code FileFinder} lists the files that a {@code FileChoice} takes, and each thread takes the
 * next from the {@code LoadQueue}. An archive is an {@code ArchiveLoad}, read through the {@link
 * Unpacker} of another module. A file that is split into records is a {@code RecordLoad}, which
 * idle threads join, so that one huge file also uses them all. {@code LoadTally} adds up what they
 * have done.
 *
 * <p>{@code IndexTarget} notes each file in the index's ledger. From that {@code Spellings} finds a
 * file that is there under another name, and {@code Sync} what has changed.
 */
@NullMarked
package dev.xmlpath.internal.load;

import org.jspecify.annotations.NullMarked;

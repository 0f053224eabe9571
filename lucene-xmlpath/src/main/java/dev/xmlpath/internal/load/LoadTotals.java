package dev.xmlpath.internal.load;

/** The files that a load indexed, with their documents and size on disk, and how many failed. */
public record LoadTotals(int files, long documents, long bytes, int failures) {}

package dev.xmlpath.internal.syntax;

/** What follows {@code contains text}. */
public interface TextSelection {}

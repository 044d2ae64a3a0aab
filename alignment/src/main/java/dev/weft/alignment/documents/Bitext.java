package dev.weft.alignment.documents;

/** A document and what is taken to be its translation. */
public record Bitext(Document source, Document target) {}

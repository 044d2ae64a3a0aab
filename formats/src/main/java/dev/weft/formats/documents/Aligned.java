package dev.weft.formats.documents;

import dev.weft.alignment.documents.SentenceAlignment;
import dev.weft.alignment.text.Languages;
import java.util.Map;

/** Two documents as they are written out. Those that could not be used have no sentences. */
public record Aligned(
    String id, Languages languages, Map<String, String> metadata, SentenceAlignment result) {}

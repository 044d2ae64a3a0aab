package dev.weft.alignment.options;

import java.util.List;

/** What stemming strips from the words of one language. */
public record AffixList(List<String> prefixes, List<String> suffixes) {}

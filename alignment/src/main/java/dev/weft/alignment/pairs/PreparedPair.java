package dev.weft.alignment.pairs;

import dev.weft.alignment.text.Tokens;

/** A pair that has been split into tokens and checked. */
public record PreparedPair(Tokens source, Tokens target, Annotations annotations) {}

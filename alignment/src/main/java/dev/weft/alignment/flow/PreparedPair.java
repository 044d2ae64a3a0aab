package dev.weft.alignment.flow;

import dev.weft.alignment.text.Tokens;
import dev.weft.alignment.voters.polling.Annotations;

/** A pair that has been split into tokens and checked. */
public record PreparedPair(Tokens source, Tokens target, Annotations annotations) {}

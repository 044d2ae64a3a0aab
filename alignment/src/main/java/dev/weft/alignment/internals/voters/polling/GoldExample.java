package dev.weft.alignment.internals.voters.polling;

import dev.weft.alignment.internals.groundwork.corpus.Sentence;
import dev.weft.alignment.links.GoldLinks;
import dev.weft.alignment.pairs.PreparedPair;

/** A gold pair in the words of a model. */
public record GoldExample(Sentence source, Sentence target, PreparedPair text, GoldLinks gold) {}

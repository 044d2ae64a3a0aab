package dev.weft.alignment.voters.polling;

import dev.weft.alignment.groundwork.corpus.Sentence;
import dev.weft.alignment.links.GoldLinks;

/** A gold pair in the words of a model. */
public record GoldExample(
    Sentence source, Sentence target, Annotations annotations, GoldLinks gold) {}

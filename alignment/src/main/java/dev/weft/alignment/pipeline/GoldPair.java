package dev.weft.alignment.pipeline;

import dev.weft.alignment.links.GoldLinks;

/** A pair with links that people made. */
public record GoldPair(Pair pair, GoldLinks links) {}

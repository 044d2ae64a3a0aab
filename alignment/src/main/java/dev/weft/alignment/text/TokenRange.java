package dev.weft.alignment.text;

/**
 * A run of tokens on one side of a pair.
 *
 * @param start the index of its first token
 * @param end the index just past its last
 */
public record TokenRange(int start, int end) {}

package dev.weft.alignment.spans;

/** A run of source tokens and the run of target tokens that translates it. Ends are exclusive. */
public record SpanPair(int sourceStart, int sourceEnd, int targetStart, int targetEnd) {
  /** Whether each side is a single token. */
  public boolean isOneToOne() {
    return sourceEnd - sourceStart == 1 && targetEnd - targetStart == 1;
  }
}

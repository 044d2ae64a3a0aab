package dev.weft.topologies.inputs;

import java.util.Locale;

/** The codes on {@code rejected-pairs}. docs/records.md says what to do about each. */
public enum RejectReason {
  NULL_VALUE,
  UNDECODABLE,
  UNKNOWN_SCHEMA,
  RECORD_TOO_LARGE,
  INVALID_LANGUAGE,
  EMPTY_SIDE,
  TOO_LONG,
  INVALID_TOKENS,
  INVALID_LINKS,
  INVALID_TREE,
  INVALID_LABELS,
  INVALID_DOCUMENT,
  NO_TRANSLATION,
  WAITING_STORE_FULL,
  RESULT_TOO_LARGE,
  INTERNAL_ERROR;

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}

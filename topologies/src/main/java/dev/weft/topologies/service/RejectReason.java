package dev.weft.topologies.service;

import java.util.Locale;

/** The codes on {@code rejected-pairs}. docs/operations.md says what to do about each. */
enum RejectReason {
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
  WAITING_STORE_FULL,
  RESULT_TOO_LARGE,
  INTERNAL_ERROR;

  String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}

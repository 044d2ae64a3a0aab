package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.InvalidPairException;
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

  static RejectReason of(InvalidPairException fault) {
    return switch (fault.kind()) {
      case EMPTY_SIDE -> EMPTY_SIDE;
      case TOO_LONG -> TOO_LONG;
      case INVALID_TOKENS -> INVALID_TOKENS;
      case INVALID_LINKS -> INVALID_LINKS;
      case INVALID_TREE -> INVALID_TREE;
    };
  }

  String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}

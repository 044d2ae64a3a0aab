package dev.weft.schemas;

import org.apache.kafka.common.errors.SerializationException;

/** Bytes that are not a record of the expected kind. Trying again will not help. */
public final class UndecodableException extends SerializationException {
  private static final long serialVersionUID = 1;
  private final boolean unknownSchema;

  private UndecodableException(String message, boolean unknownSchema) {
    super(message);
    this.unknownSchema = unknownSchema;
  }

  static UndecodableException malformed(String message) {
    return new UndecodableException(message, false);
  }

  static UndecodableException unknownSchema(String message) {
    return new UndecodableException(message, true);
  }

  /** Whether the bytes name a schema that cannot be found, as opposed to being malformed. */
  public boolean isUnknownSchema() {
    return unknownSchema;
  }
}

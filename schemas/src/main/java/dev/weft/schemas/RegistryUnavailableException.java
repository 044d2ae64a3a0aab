package dev.weft.schemas;

import org.apache.kafka.common.errors.SerializationException;

/** The schema registry gave no usable answer. The record is not at fault: try again. */
public final class RegistryUnavailableException extends SerializationException {
  private static final long serialVersionUID = 1;

  RegistryUnavailableException(String message) {
    super(message);
  }
}

package dev.weft.schemas;

/** How records are written. Readers accept all three and tell them apart by the first byte. */
public enum Encoding {
  /** Avro single-object encoding: {@code C3 01}, a schema fingerprint, the record. */
  AVRO,
  /** The Confluent wire format: {@code 00}, a registry's schema id, the record. */
  CONFLUENT,
  /** Plain JSON, without Avro's union wrappers. */
  JSON
}

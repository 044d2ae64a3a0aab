package dev.weft.avro;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The base of the generated records. Since 1.12.2 Avro loads only classes that it has been told to
 * trust, even in a record's own builder; this tells it of Weft's records and of nothing else.
 */
public abstract class WeftRecord extends SpecificRecordBase {
  private static final long serialVersionUID = 1;

  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), WeftRecord.class::isAssignableFrom));
  }

  WeftRecord() {}
}

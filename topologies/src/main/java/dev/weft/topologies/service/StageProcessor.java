package dev.weft.topologies.service;

import dev.weft.alignment.flow.Stage;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one stage of the alignment library. Rejected records pass through untouched. */
final class StageProcessor extends ContextualProcessor<byte[], InFlight, byte[], InFlight> {
  private static final Logger LOG = LoggerFactory.getLogger(StageProcessor.class);

  private final Stage stage;
  private final String name;
  private final ServiceMetrics metrics;

  StageProcessor(Stage stage, ServiceMetrics metrics) {
    this.stage = stage;
    this.name = stage.id();
    this.metrics = metrics;
  }

  @Override
  public void process(Record<byte[], InFlight> record) {
    context()
        .forward(record.value() instanceof InFlight.Aligning pair ? run(pair, record) : record);
  }

  private Record<byte[], InFlight> run(InFlight.Aligning pair, Record<byte[], InFlight> record) {
    long started = System.nanoTime();
    try {
      stage.run(pair.draft());
      metrics.timed(name, started);
      return record;
    } catch (RuntimeException e) {
      // A stage is a pure function, so trying again would fail again and block the partition.
      return record.withValue(
          pair.reject(RejectReason.INTERNAL_ERROR, report(name, pair.input(), e)));
    }
  }

  /** Logs a fault of Weft's own, and words it for the rejected record. */
  static String report(String stage, Input input, RuntimeException fault) {
    LOG.error(
        "{} failed at {}-{} offset {}",
        stage,
        input.topic(),
        input.partition(),
        input.offset(),
        fault);
    return stage + " failed with " + fault;
  }
}

package dev.weft.topologies.service;

import dev.weft.alignment.internals.stages.Stage;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Runs one stage of the alignment library. Rejected records pass through untouched. */
final class StageProcessor extends ContextualProcessor<byte[], InFlight, byte[], InFlight> {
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
    return Containment.attempt(
        name,
        pair.input(),
        () -> {
          long started = System.nanoTime();
          stage.run(pair.draft());
          metrics.timed(name, started);
          return record;
        },
        fault -> record.withValue(pair.reject(RejectReason.INTERNAL_ERROR, fault)));
  }
}

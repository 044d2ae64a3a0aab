package dev.weft.topologies.service;

import dev.weft.alignment.pipeline.Aligner;
import dev.weft.alignment.pipeline.Rejection;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;

/** Runs one stage of the alignment library. Rejected records pass through untouched. */
final class StageProcessor extends ContextualProcessor<byte[], InFlight, byte[], InFlight> {
  private final String stage;
  private final int number;
  private final ServiceMetrics metrics;

  StageProcessor(String stage, ServiceMetrics metrics) {
    this.stage = stage;
    number = Aligner.stages().indexOf(stage);
    this.metrics = metrics;
  }

  @Override
  public void process(Record<byte[], InFlight> record) {
    context()
        .forward(record.value() instanceof InFlight.Aligning pair ? run(pair, record) : record);
  }

  private Record<byte[], InFlight> run(InFlight.Aligning pair, Record<byte[], InFlight> record) {
    long started = metrics.time.nanos();
    pair.pending().passThrough(number);
    metrics.timed(stage, started);
    Optional<Rejection> why = pair.pending().rejection();
    return why.isEmpty() ? record : record.withValue(pair.decoded().reject(stage, why.get()));
  }
}

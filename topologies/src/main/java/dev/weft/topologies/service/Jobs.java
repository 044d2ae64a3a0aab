package dev.weft.topologies.service;

import dev.weft.alignment.text.Languages;
import dev.weft.topologies.cluster.RoundRequest;
import java.time.Duration;

/** The retraining jobs, as an aligner knows them. Thread-safe, and never blocks. */
public interface Jobs {
  /** No job runs, and none is asked. */
  Jobs NONE =
      new Jobs() {
        @Override
        public boolean hasRun(Languages languages, Duration within) {
          return false;
        }

        @Override
        public void ask(RoundRequest request) {}
      };

  /** Whether a job for these languages runs now, or has within this time. */
  boolean hasRun(Languages languages, Duration within);

  void ask(RoundRequest request);
}

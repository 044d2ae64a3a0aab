package dev.weft.encoder.runtime;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Map;

/**
 * The layers on ONNX Runtime. A call takes one window and runs on the caller's thread: the input is
 * quantised with one scale, so sentences in one call would change each other's vectors.
 */
final class Network implements AutoCloseable {
  private final OrtEnvironment runtime =
      OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL, "weft");
  private final OrtSession session;

  Network(ByteBuffer graph) throws OrtException {
    runtime.setTelemetry(false);
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      options.setInterOpNumThreads(1);
      options.setMemoryPatternOptimization(false);
      session = runtime.createSession(graph, options);
    }
  }

  /** Takes and gives one vector after another. */
  float[] run(float[] embeddings, int width) {
    try (OnnxTensor input =
            OnnxTensor.createTensor(
                runtime,
                FloatBuffer.wrap(embeddings),
                new long[] {1, embeddings.length / width, width});
        OrtSession.Result output = session.run(Map.of(OnnxGraph.INPUT, input))) {
      float[] vectors = new float[embeddings.length];
      ((OnnxTensor) output.get(0)).getFloatBuffer().get(vectors);
      return vectors;
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }
}

package dev.weft.schemas;

/**
 * The topic names of one deployment.
 *
 * @param prefix put before each name, so that deployments can share a cluster; usually empty
 */
public record Topics(String prefix) {
  /** The names with no prefix. */
  public static final Topics DEFAULT = new Topics("");

  /** The input. */
  public String sentencePairs() {
    return prefix + "sentence-pairs";
  }

  /** Documents, whose sentences are paired and then go to the input. */
  public String documentPairs() {
    return prefix + "document-pairs";
  }

  /** The results. */
  public String alignedPairs() {
    return prefix + "aligned-pairs";
  }

  /** Earlier results, aligned again with a later model. */
  public String realignedPairs() {
    return prefix + "realigned-pairs";
  }

  /** Input that could not be aligned. */
  public String rejectedPairs() {
    return prefix + "rejected-pairs";
  }

  /** Model versions. */
  public String models() {
    return prefix + "models";
  }
}

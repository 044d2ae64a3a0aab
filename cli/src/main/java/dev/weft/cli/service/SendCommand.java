package dev.weft.cli.service;

import dev.weft.alignment.text.Languages;
import dev.weft.cli.commands.Subcommand;
import dev.weft.cli.console.Environment;
import dev.weft.cli.options.InputOptions;
import dev.weft.cli.options.PairsOrDocumentsOptions;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.service.streaming.DocumentSender;
import dev.weft.cli.service.streaming.FileSender;
import dev.weft.formats.corpus.PairInput;
import dev.weft.formats.documents.DocumentInput;
import dev.weft.formats.rows.PairReader;
import dev.weft.topologies.cluster.Cluster;
import java.io.IOException;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft send}. */
@Command(
    name = "send",
    description = "Puts a file on sentence-pairs, or documents on document-pairs.")
public final class SendCommand implements Subcommand {
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final PairsOrDocumentsOptions documents = new PairsOrDocumentsOptions();
  @Mixin private final TextOptions text = new TextOptions();

  @Option(
      names = "--id-prefix",
      paramLabel = "TEXT",
      description = "Put before each id, which is the line number unless the file has ids.")
  private String idPrefix = "";

  @Mixin private final ClusterOptions kafka = new ClusterOptions();

  @Override
  public void run(Environment environment) throws IOException {
    try {
      if (documents.areDocuments(input)) {
        sendDocuments(environment);
      } else {
        sendPairs(environment);
      }
    } catch (FileSender.BrokenOffException e) {
      throw new IOException(
          e.getMessage() + "; the " + e.sent() + " pairs before that were sent", e);
    }
  }

  private void sendDocuments(Environment environment) throws IOException {
    DocumentInput rows =
        documents.reading.open(input.names(), text.languages.get(), text.encoding(), environment);
    Cluster cluster = kafka.cluster(environment);
    String topic = cluster.topics().documentPairs();
    kafka.setup(cluster).ensure(topic);
    DocumentSender.Count count =
        DocumentSender.send(
            cluster, rows, idPrefix, environment.terminal(), (number, record) -> record.getId());
    environment.terminal().note("sent " + count.sent() + " pairs of documents to " + topic);
    count.requireAll();
  }

  private void sendPairs(Environment environment) throws IOException {
    PairInput pairs = input.resolve(text, null, environment, false);
    Cluster cluster = kafka.cluster(environment);
    try (PairReader reader = pairs.openMixed()) {
      kafka.setup(cluster).ensure(cluster.topics().sentencePairs());
      int rows =
          FileSender.send(
              cluster,
              reader,
              pairs,
              environment.terminal(),
              (number, row) ->
                  new FileSender.Address(
                      idPrefix + row.id(),
                      idPrefix + row.id(),
                      text.languages.orElse(
                          Objects.requireNonNullElse(row.languages(), Languages.UNKNOWN)),
                      true),
              number -> {});
      environment.terminal().note("sent " + rows + " pairs to " + cluster.topics().sentencePairs());
    }
  }
}

package dev.weft.cli.service;

import dev.weft.cli.console.Environment;
import dev.weft.cli.options.TextOptions;
import dev.weft.cli.options.UsageException;
import dev.weft.formats.text.InputFile;
import dev.weft.formats.text.Lines;
import dev.weft.server.api.ApiLimits;
import dev.weft.server.api.ApiServer;
import dev.weft.server.api.ServedModels;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** Where the HTTP API listens, and for whom. */
public final class ApiOptions {
  private static final String TOKEN_VARIABLE = "WEFT_API_TOKEN";

  @Option(
      names = "--api-host",
      paramLabel = "ADDRESS",
      description =
          "Address of the API; any but a loopback one needs a token (default: ${DEFAULT-VALUE}).")
  private String host = "127.0.0.1";

  @Option(
      names = "--api-token-file",
      paramLabel = "FILE",
      description = "The bearer token that clients must send, in place of " + TOKEN_VARIABLE + ".")
  private @Nullable String tokenFile;

  /**
   * Checks the options, before anything is started for them.
   *
   * @param heapBytes what the models and the rest of the process leave for requests
   */
  public ApiServer.Settings resolve(
      int port, long heapBytes, TextOptions text, Environment environment) throws IOException {
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new UsageException("--api-host: " + host + " is no address");
    }
    String token =
        tokenFile == null
            ? environment.variables().getOrDefault(TOKEN_VARIABLE, "").strip()
            : String.join("\n", Lines.all(InputFile.of(tokenFile, environment.in()), null)).strip();
    if (!token.matches("\\p{Graph}+") && (tokenFile != null || !token.isEmpty())) {
      throw new UsageException("the API's token must be one word of ASCII characters");
    }
    if (token.isEmpty() && !address.isLoopbackAddress()) {
      throw new UsageException(
          "on "
              + host
              + " the API needs a bearer token; set "
              + TOKEN_VARIABLE
              + " or --api-token-file");
    }
    return new ApiServer.Settings(
        new InetSocketAddress(address, UsageException.requireRange("--api-port", port, 0, 65535)),
        token.isEmpty() ? null : token,
        ApiLimits.of(text.threads(), heapBytes),
        text.tokenizer(),
        text.maxTokens());
  }

  /** Serves until the command ends. */
  public static void serve(
      ApiServer.Settings settings,
      ServedModels models,
      ApiServer.@Nullable Service service,
      Environment environment)
      throws IOException {
    ApiServer server = environment.resources().add(new ApiServer(settings, models, service));
    String name = settings.address().getHostString();
    LoggerFactory.getLogger(ApiOptions.class)
        .info(
            "the API and its page are at http://{}:{}",
            name.contains(":") ? "[" + name + "]" : name,
            server.port());
  }
}

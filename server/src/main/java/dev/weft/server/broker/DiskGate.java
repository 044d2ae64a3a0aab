package dev.weft.server.broker;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.apache.kafka.common.Endpoint;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.KafkaStorageException;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.authorizer.AclCreateResult;
import org.apache.kafka.server.authorizer.AclDeleteResult;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.apache.kafka.server.authorizer.Authorizer;
import org.apache.kafka.server.authorizer.AuthorizerServerInfo;

/**
 * Turns records away while the broker's disk is nearly full. Kafka halts when a write fails; with
 * some room left it goes on serving readers and deleting old segments. An authorizer is the one
 * hook that sees a request before it is written. This one allows everything else.
 */
public final class DiskGate implements Authorizer {
  /** The broker setting for the bytes that are kept free. */
  static final String RESERVE = "weft.disk.reserve.bytes";

  private DiskReserve disk = new DiskReserve(Path.of(""), 0);

  @Override
  public void configure(Map<String, ?> settings) {
    disk =
        new DiskReserve(
            Path.of(String.valueOf(settings.get("log.dirs"))),
            Long.parseLong(String.valueOf(settings.get(RESERVE))));
  }

  @Override
  public List<AuthorizationResult> authorize(
      AuthorizableRequestContext request, List<Action> actions) {
    if (request.requestType() == ApiKeys.PRODUCE.id && disk.isTouched()) {
      // Unlike a denial, producers try this again until their delivery time-out.
      throw new KafkaStorageException("the broker's disk is full");
    }
    return Collections.nCopies(actions.size(), AuthorizationResult.ALLOWED);
  }

  @Override
  public AuthorizationResult authorizeByResourceType(
      AuthorizableRequestContext request, AclOperation operation, ResourceType type) {
    return AuthorizationResult.ALLOWED;
  }

  @Override
  public Map<Endpoint, ? extends CompletionStage<Void>> start(AuthorizerServerInfo server) {
    return server.endpoints().stream()
        .collect(Collectors.toMap(endpoint -> endpoint, endpoint -> CompletableFuture.allOf()));
  }

  @Override
  public List<? extends CompletionStage<AclCreateResult>> createAcls(
      AuthorizableRequestContext request, List<AclBinding> bindings) {
    throw noAcls();
  }

  @Override
  public List<? extends CompletionStage<AclDeleteResult>> deleteAcls(
      AuthorizableRequestContext request, List<AclBindingFilter> filters) {
    throw noAcls();
  }

  @Override
  public Iterable<AclBinding> acls(AclBindingFilter filter) {
    return List.of();
  }

  private static SecurityDisabledException noAcls() {
    return new SecurityDisabledException("the embedded broker has no ACLs");
  }

  @Override
  public void close() {}
}

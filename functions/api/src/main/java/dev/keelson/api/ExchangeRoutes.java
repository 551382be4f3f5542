package dev.keelson.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.directory.Directory;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.exchange.ExchangeConfigs;
import dev.keelson.http.Response;
import dev.keelson.listing.ListReplies;
import dev.keelson.registry.ExchangeRegistry;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Runs;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Values;
import dev.keelson.secret.Secret;
import dev.keelson.secret.SecureTokens;
import dev.keelson.secret.Vault;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.text.Json;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Exchange configs. Their keys go in, and only masks come out. */
@Singleton
final class ExchangeRoutes implements Routes {
  private static final Field<String> NEW_NAME = CommonFields.optional(CommonFields.NAME);

  private final ExchangeFields fields;
  private final Field<Values> schemeField;
  private final Field<Values> newSchemeField;
  private final Directory<ExchangeConfig> directory;
  private final Runs runs;
  private final Vault vault;
  private final Clock clock;

  ExchangeRoutes(
      ExchangeRegistry registry, ExchangeConfigs configs, Runs runs, Vault vault, Clock clock) {
    fields = new ExchangeFields(registry, vault);
    schemeField =
        Field.required("scheme", fields.shape(), "How to reach it. It is replaced as a whole.");
    newSchemeField = CommonFields.optional(schemeField);
    this.directory = configs.directory();
    this.runs = runs;
    this.vault = vault;
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.EXCHANGE_CONFIGS_READ);
    Access write = Access.with(Permission.EXCHANGE_CONFIGS_WRITE);
    Shape<Values> change = CommonFields.ignoring(Route.fields(NEW_NAME, newSchemeField));
    return List.of(
        Route.of(
                "GET /exchange/configs",
                read,
                200,
                "List exchange configs.",
                call ->
                    Response.ok(
                        ListReplies.page(call.query(), "configs", directory::all, this::view)))
            .withQuery(ListReplies.PARAMETERS),
        Route.of(
            "GET /exchange/configs/{id}",
            read,
            200,
            "Get an exchange config.",
            call -> Response.ok(view(directory.get(call.id()).value()))),
        Route.of("POST /exchange/configs", write, 201, "Create an exchange config.", this::create)
            .withBody(Route.fields(CommonFields.NAME, schemeField)),
        Route.of(
                "PUT /exchange/configs/{id}",
                write,
                200,
                "Change an exchange config.",
                this::update)
            .withBody(change),
        Route.of(
                "PATCH /exchange/configs/{id}",
                write,
                200,
                "Change an exchange config.",
                this::update)
            .withBody(change),
        Route.of(
            "DELETE /exchange/configs/{id}",
            write,
            204,
            "Delete an exchange config that no run uses.",
            this::delete),
        Route.of(
            "POST /exchange/key-pairs",
            write,
            200,
            "Make an Ed25519 key pair for an exchange config.",
            call -> keyPair()));
  }

  private Response keyPair() {
    GeneratedKeyPair pair = GeneratedKeyPair.create(vault);
    return Response.ok(
        Json.object().put("public_key", pair.publicKey()).put("secret", pair.secret()));
  }

  private Response create(ApiCall call) {
    Values body = call.body();
    ExchangeConfig created =
        sealed(
            SecureTokens.id(),
            body.get(CommonFields.NAME),
            body.get(schemeField),
            clock.millis(),
            List.of());
    directory.create(created);
    call.log("created the exchange config", created.name());
    return call.created(view(created));
  }

  private Response update(ApiCall call) {
    Versioned<ExchangeConfig> read = directory.get(call.id());
    Values body = call.body();
    ExchangeConfig old = read.value();
    String name = body.find(NEW_NAME).orElse(old.name());
    List<Secret> stored = List.copyOf(old.secrets(vault).values());
    ExchangeConfig changed =
        body.find(newSchemeField)
            .map(scheme -> sealed(old.id(), name, scheme, old.createdAt(), stored))
            .orElse(
                new ExchangeConfig(
                    old.id(),
                    name,
                    old.type(),
                    old.url(),
                    old.key(),
                    old.secret(),
                    old.passphrase(),
                    old.createdAt(),
                    clock.millis()));
    if (!changed.destination().equals(old.destination()) && isInUse(old)) {
      throw new Conflict(
          "runs trade on this exchange, so its type and url cannot change; create another");
    }
    directory.replace(read, changed);
    call.log("changed the exchange config", name);
    return Response.ok(view(changed));
  }

  private Response delete(ApiCall call) {
    Versioned<ExchangeConfig> read = directory.get(call.id());
    if (isInUse(read.value())) {
      throw new Conflict("this exchange config is in use; delete its runs first");
    }
    directory.delete(read);
    call.log("deleted the exchange config", read.value().name());
    return Response.empty(204);
  }

  private boolean isInUse(ExchangeConfig config) {
    return runs.all().stream().anyMatch(run -> run.settings().exchange().equals(config.id()));
  }

  private ExchangeConfig sealed(
      String id, String name, Values scheme, long createdAt, List<Secret> stored) {
    URI url = scheme.find(fields.url).orElse(null);
    String destination = ExchangeConfig.destination(scheme.get(fields.type), url);
    Function<Field<String>, Optional<String>> seal =
        field ->
            ExchangeFields.given(scheme, field)
                .map(
                    given ->
                        field.equals(fields.secret)
                            ? GeneratedKeyPair.open(given, vault).orElseThrow()
                            : given)
                .map(
                    given ->
                        vault.unmask(
                            scheme.at(field).path(), new Secret(given, destination), stored))
                .map(clear -> vault.seal(clear, ExchangeConfig.owner(id)));
    return new ExchangeConfig(
        id,
        name,
        scheme.get(fields.type),
        url,
        seal.apply(fields.key).orElse(null),
        seal.apply(fields.secret).orElse(null),
        seal.apply(fields.passphrase).orElse(null),
        createdAt,
        clock.millis());
  }

  private ObjectNode view(ExchangeConfig config) {
    ObjectNode scheme = Json.object().put("type", config.type());
    Optional.ofNullable(config.url()).ifPresent(url -> scheme.put("url", url.toString()));
    config.secrets(vault).forEach((field, secret) -> scheme.put(field, vault.mask(secret)));
    return ListReplies.describe(config).set("scheme", scheme);
  }
}

package dev.keelson.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.binance.BinanceSignature;
import dev.keelson.directory.Directory;
import dev.keelson.exchange.ExchangeConfig;
import dev.keelson.exchange.ExchangeConfigs;
import dev.keelson.http.Response;
import dev.keelson.listing.ListReplies;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Runs;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.InvalidDocument;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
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
  private static final Type<String> CREDENTIAL =
      Types.matching("[!-~]{0,512}", "must be at most 512 ASCII characters, without spaces");
  private static final Field<ExchangeConfig.Kind> TYPE =
      Field.required("type", Types.oneOf(ExchangeConfig.Kind.values()), "Which exchange.");
  private static final Field<String> KEY =
      Field.optional("key", CREDENTIAL, "The API key. Only live runs need one.");
  private static final Field<String> SECRET =
      Field.optional(
          "secret",
          Types.matching(
                  "([!-~]{0,512}|\\s{0,9}-----BEGIN [\\s!-~]{1,8000})",
                  "must be at most 512 ASCII characters, without spaces, or a private key as PEM")
              .check(
                  secret ->
                      !BinanceSignature.isPem(secret) || BinanceSignature.isPrivateKey(secret),
                  Fault.Code.INVALID_VALUE,
                  "must be an Ed25519 or RSA private key, without a passphrase; the public key goes to Binance"),
          "The API key's secret. For Binance it may be an Ed25519 or RSA private key, as PEM.");
  private static final Field<URI> URL =
      Field.optional("url", CommonFields.SERVER, "A testnet or a regional host.");
  private static final Field<Values> SCHEME =
      Field.required(
          "scheme",
          Route.fields(TYPE, KEY, SECRET, URL),
          "How to reach it. It is replaced as a whole.");
  private static final Field<Values> NEW_SCHEME = CommonFields.optional(SCHEME);
  private static final Field<String> NEW_NAME = CommonFields.optional(CommonFields.NAME);

  private final Directory<ExchangeConfig> directory;
  private final Runs runs;
  private final Vault vault;
  private final Clock clock;

  ExchangeRoutes(ExchangeConfigs configs, Runs runs, Vault vault, Clock clock) {
    this.directory = configs.directory();
    this.runs = runs;
    this.vault = vault;
    this.clock = clock;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.EXCHANGE_CONFIGS_READ);
    Access write = Access.with(Permission.EXCHANGE_CONFIGS_WRITE);
    Shape<Values> change = CommonFields.ignoring(Route.fields(NEW_NAME, NEW_SCHEME));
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
            .withBody(Route.fields(CommonFields.NAME, SCHEME)),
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
            this::delete));
  }

  private Response create(ApiCall call) {
    Values body = call.body();
    ExchangeConfig created =
        sealed(
            SecureTokens.id(),
            body.get(CommonFields.NAME),
            body.get(SCHEME),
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
        body.find(NEW_SCHEME)
            .map(scheme -> sealed(old.id(), name, scheme, old.createdAt(), stored))
            .orElse(
                new ExchangeConfig(
                    old.id(),
                    name,
                    old.type(),
                    old.url(),
                    old.key(),
                    old.secret(),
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
    if (scheme.get(TYPE) != ExchangeConfig.Kind.BINANCE
        && scheme.find(SECRET).filter(BinanceSignature::isPem).isPresent()) {
      throw new InvalidDocument(
          scheme.at(SECRET).path(), Fault.Code.INVALID_VALUE, "only Binance takes a key as PEM");
    }
    URI url = scheme.find(URL).orElse(null);
    String destination = ExchangeConfig.destination(scheme.get(TYPE), url);
    Function<Field<String>, Optional<String>> seal =
        field ->
            scheme
                .find(field)
                .filter(given -> !given.isEmpty())
                .map(
                    given ->
                        vault.unmask(
                            scheme.at(field).path(), new Secret(given, destination), stored))
                .map(clear -> vault.seal(clear, ExchangeConfig.owner(id)));
    return new ExchangeConfig(
        id,
        name,
        scheme.get(TYPE),
        url,
        seal.apply(KEY).orElse(null),
        seal.apply(SECRET).orElse(null),
        createdAt,
        clock.millis());
  }

  private ObjectNode view(ExchangeConfig config) {
    ObjectNode scheme = Json.object().put("type", config.type().spelling());
    Optional.ofNullable(config.url()).ifPresent(url -> scheme.put("url", url.toString()));
    config.secrets(vault).forEach((field, secret) -> scheme.put(field, vault.mask(secret)));
    return ListReplies.describe(config).set("scheme", scheme);
  }
}

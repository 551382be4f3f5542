package dev.keelson.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.config.ConfigRef;
import dev.keelson.config.ConfigSecrets;
import dev.keelson.config.ConfigVersions;
import dev.keelson.config.Configs;
import dev.keelson.config.StoredConfig;
import dev.keelson.http.Response;
import dev.keelson.listing.ListReplies;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.run.Runs;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.secret.Secret;
import dev.keelson.secret.Vault;
import dev.keelson.storage.Conflict;
import dev.keelson.storage.Versioned;
import dev.keelson.strategy.Config;
import dev.keelson.strategy.ConfigReader;
import dev.keelson.text.Json;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Configs and their versions. Their secrets go in, and only masks come out. */
@Singleton
final class ConfigRoutes implements Routes {
  private static final Field<String> NEW_NAME = CommonFields.optional(CommonFields.NAME);
  private static final Field<JsonNode> NEW_SCHEME = CommonFields.optional(Schemes.FIELD);
  private static final Field<Integer> VERSION =
      Field.optional(
          "version",
          Types.integer(1, Integer.MAX_VALUE),
          "The version that was edited. 409 if there is a newer one.");

  private final Configs configs;
  private final ConfigVersions versions;
  private final Runs runs;
  private final Vault vault;

  ConfigRoutes(Configs configs, ConfigVersions versions, Runs runs, Vault vault) {
    this.configs = configs;
    this.versions = versions;
    this.runs = runs;
    this.vault = vault;
  }

  @Override
  public List<Route> routes() {
    Access read = Access.with(Permission.ENGINE_CONFIGS_READ);
    Access write = Access.with(Permission.ENGINE_CONFIGS_WRITE);
    Shape<Values> change =
        CommonFields.ignoring(Route.fields(NEW_NAME, NEW_SCHEME, VERSION), "warnings", "text");
    return List.of(
        Route.of(
                "GET /engine/configs",
                read,
                200,
                "List configs, without their schemes.",
                this::list)
            .withQuery(ListReplies.PARAMETERS),
        Route.of(
            "GET /engine/configs/schema",
            read,
            200,
            "Get the JSON Schema of a scheme.",
            call -> Response.ok(ConfigReader.schema())),
        Route.of(
                "GET /engine/configs/{id}",
                read,
                200,
                "Get a config, or one of its versions.",
                this::get)
            .withQuery(List.of("version")),
        Route.of("POST /engine/configs", write, 201, "Create a config.", this::create)
            .withBody(Route.fields(CommonFields.NAME, Schemes.FIELD)),
        Route.of(
                "POST /engine/configs/validate",
                read,
                200,
                "List a scheme's faults.",
                ConfigRoutes::validate)
            .withBody(Route.fields(NEW_NAME, Schemes.FIELD)),
        Route.of("PUT /engine/configs/{id}", write, 200, "Add a version.", this::update)
            .withBody(change),
        Route.of("PATCH /engine/configs/{id}", write, 200, "Add a version.", this::update)
            .withBody(change),
        Route.of(
            "DELETE /engine/configs/{id}",
            write,
            204,
            "Delete a config that no run uses.",
            this::delete));
  }

  private Response list(ApiCall call) {
    return Response.ok(
        ListReplies.page(
            call.query(),
            "configs",
            configs.directory()::all,
            config -> ListReplies.describe(config).put("version", config.version())));
  }

  private Response get(ApiCall call) {
    StoredConfig config = configs.directory().get(call.id()).value();
    int version = call.query().number("version", (int) config.version(), (int) config.version());
    return Response.ok(view(config, version)).header("etag", tag(version));
  }

  private Response create(ApiCall call) {
    Values body = call.body();
    JsonNode scheme = body.get(Schemes.FIELD);
    Config config = unmasked(scheme, List.of());
    StoredConfig created =
        configs.create(
            body.get(CommonFields.NAME),
            config,
            WrittenText.masked(scheme, config, vault).orElse(null));
    call.log("created the config", created.name());
    return call.created(view(created, 1)).header("etag", tag(1));
  }

  /** Takes a body with a scheme, or a bare config. */
  private static Response validate(ApiCall call) {
    JsonNode body = call.request().json();
    return Response.ok(
        Schemes.validate(body.has(Schemes.FIELD.name()) ? body.get(Schemes.FIELD.name()) : body)
            .toJson());
  }

  private Response update(ApiCall call) {
    Versioned<StoredConfig> read = configs.directory().get(call.id());
    Values body = call.body();
    StoredConfig old = read.value();
    if (body.find(VERSION).filter(edited -> edited != old.version()).isPresent()
        || call.request()
            .header("if-match")
            .filter(edited -> !edited.equals("*") && !edited.endsWith(tag(old.version())))
            .isPresent()) {
      throw Conflict.changedMeanwhile("config");
    }
    Config current = versions.forEditing(old.latest());
    Config config =
        body.find(NEW_SCHEME)
            .map(scheme -> unmasked(scheme, ConfigSecrets.of(current.source())))
            .orElseGet(() -> versions.get(old.latest()));
    Optional<String> text =
        body.find(NEW_SCHEME)
            .map(scheme -> WrittenText.masked(scheme, config, vault))
            .orElseGet(() -> versions.text(old.latest()));
    StoredConfig changed =
        configs.change(read, body.find(NEW_NAME).orElse(old.name()), config, text.orElse(null));
    call.log("saved version " + changed.version() + " of the config", changed.name());
    return Response.ok(view(changed, changed.version())).header("etag", tag(changed.version()));
  }

  private Response delete(ApiCall call) {
    Versioned<StoredConfig> read = configs.directory().get(call.id());
    configs.delete(
        read,
        () -> runs.all().stream().anyMatch(run -> run.controls().config().id().equals(call.id())));
    call.log("deleted the config", read.value().name());
    return Response.empty(204);
  }

  private Config unmasked(JsonNode scheme, List<Secret> stored) {
    JsonNode source = Schemes.validate(scheme).orThrow().source();
    return Schemes.validate(
            ConfigSecrets.replace(source, (path, secret) -> vault.unmask(path, secret, stored)))
        .orThrow();
  }

  private ObjectNode view(StoredConfig stored, long version) {
    ConfigRef ref = new ConfigRef(stored.id(), version);
    Config config = versions.forEditing(ref);
    ObjectNode view = ListReplies.describe(stored).put("version", version);
    view.set(
        "scheme", ConfigSecrets.replace(config.source(), (path, secret) -> vault.mask(secret)));
    versions.text(ref).ifPresent(text -> view.put("text", text));
    return view.set("warnings", Json.tree(config.warnings()));
  }

  private static String tag(long version) {
    return "\"" + version + "\"";
  }
}

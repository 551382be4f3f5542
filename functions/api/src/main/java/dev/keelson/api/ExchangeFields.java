package dev.keelson.api;

import static java.util.stream.Collectors.joining;

import dev.keelson.client.Credentials;
import dev.keelson.client.ExchangeProvider;
import dev.keelson.registry.ExchangeRegistry;
import dev.keelson.route.Route;
import dev.keelson.schema.Fault;
import dev.keelson.schema.Field;
import dev.keelson.schema.Shape;
import dev.keelson.schema.Type;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.secret.Vault;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The fields of an exchange config's {@code scheme}, checked by each exchange's own rules. */
final class ExchangeFields {
  private static final Type<String> CREDENTIAL =
      Types.matching("[!-~]{0,512}", "must be at most 512 ASCII characters, without spaces");
  private static final Type<String> CREDENTIAL_OR_PEM =
      Types.matching(
          "([!-~]{0,512}|\\s{0,9}-----BEGIN [\\s!-~]{1,8000})",
          "must be at most 512 ASCII characters, without spaces, or a private key as PEM");

  final Field<String> type;
  final Field<String> key =
      Field.optional("key", CREDENTIAL, "The API key. Only live runs need one.");
  final Field<String> secret;
  final Field<String> passphrase =
      Field.optional("passphrase", CREDENTIAL, "The API key's passphrase, if it has one.");
  final Field<URI> url =
      Field.optional("url", CommonFields.SERVER, "A testnet or a regional host.");

  private final ExchangeRegistry registry;
  private final Vault vault;
  private final List<ExchangeProvider> takingPem;

  ExchangeFields(ExchangeRegistry registry, Vault vault) {
    this.vault = vault;
    this.registry = registry;
    takingPem =
        registry.providers().stream().filter(each -> each.pemKeyDescription().isPresent()).toList();
    type = Field.required("type", registry.typeName(), "Which exchange.");
    String pemHints =
        takingPem.stream()
            .map(
                each ->
                    " For %s it may be %s, as PEM, or the secret of POST /exchange/key-pairs."
                        .formatted(each.displayName(), each.pemKeyDescription().orElseThrow()))
            .collect(joining());
    secret = Field.optional("secret", CREDENTIAL_OR_PEM, "The API key's secret." + pemHints);
  }

  /** Returns the scheme's shape, which has a passphrase only if some exchange needs one. */
  Shape<Values> shape() {
    Shape<Values> shape =
        registry.providers().stream().anyMatch(ExchangeProvider::needsPassphrase)
            ? Route.fields(type, key, secret, passphrase, url).rule(this::checkPassphrase)
            : Route.fields(type, key, secret, url);
    return shape.rule(this::checkSecret);
  }

  private void checkSecret(Values scheme) {
    // A mask stands for the stored secret, which was checked when it was entered.
    given(scheme, secret)
        .filter(text -> !Vault.isMask(text))
        .flatMap(text -> scheme.find(type).flatMap(name -> secretError(name, text)))
        .ifPresent(error -> scheme.at(secret).fault(Fault.Code.INVALID_VALUE, error));
  }

  private Optional<String> secretError(String typeName, String entered) {
    String text = GeneratedKeyPair.open(entered, vault).orElse(null);
    if (text == null) {
      return Optional.of("is not a key pair that this installation made; make another");
    }
    Optional<ExchangeProvider> provider = registry.find(typeName);
    if (Credentials.isPem(text) && provider.filter(takingPem::contains).isEmpty()) {
      String names = takingPem.stream().map(ExchangeProvider::displayName).collect(joining(" or "));
      return Optional.of("only " + names + " takes a key as PEM");
    }
    return provider.flatMap(found -> found.secretError(text));
  }

  private void checkPassphrase(Values scheme) {
    if (scheme.find(type).isEmpty()) {
      return;
    }
    boolean needed =
        registry.find(scheme.get(type)).filter(ExchangeProvider::needsPassphrase).isPresent();
    boolean present = given(scheme, passphrase).isPresent();
    boolean malformed = scheme.has(passphrase) && scheme.find(passphrase).isEmpty();
    if (present && !needed) {
      scheme.at(passphrase).fault(Fault.Code.CONFLICT, "this exchange's keys have no passphrase");
    } else if (needed && !present && !malformed && given(scheme, key).isPresent()) {
      scheme.at(passphrase).fault(Fault.Code.REQUIRED, "is required with a key of this exchange");
    }
  }

  /** Returns a credential's text. An empty text counts as left out, as a form sends it. */
  static Optional<String> given(Values scheme, Field<String> credential) {
    return scheme.find(credential).filter(text -> !text.isEmpty());
  }
}

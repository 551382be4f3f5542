package dev.keelson.api;

import static dev.keelson.fixture.Deployment.BUYER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keelson.fixture.DeploymentTest;
import dev.keelson.fixture.Reply;
import dev.keelson.fixture.Store;
import dev.keelson.simulator.Pair;
import dev.keelson.simulator.Simulator;
import dev.keelson.simulator.Simulator.Mishap;
import dev.keelson.simulator.Simulator.Right;
import java.math.BigDecimal;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExchangeKeysTest extends DeploymentTest {
  @Override
  protected Store store() {
    return Store.SQLITE;
  }

  private Reply check(String id) {
    return root.post("/exchange/configs/" + id + "/check", Map.of());
  }

  private String feeOf(Map<String, ?> fields) {
    return keelson.tryRun(BUYER, fields).expect(201).get("fee").asText();
  }

  private static String pem(String label, Key key) {
    return "-----BEGIN %s KEY-----\n%s\n-----END %s KEY-----\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(key.getEncoded()), label);
  }

  @ParameterizedTest
  @CsvSource({"binance, 0.001, 2", "kraken, 0.008, 5"})
  void aCheckTradesNothingAndItsFeeIsTheDefaultOfALiveRun(
      String type, String usualFee, int rights) {
    try (Simulator exchange = Simulator.of(type, keelson.clock)) {
      String id = keelson.connect(type, exchange);
      exchange.fee = new BigDecimal("0.0007");
      exchange.skew = 3000;

      JsonNode check = check(id).ok();
      assertThat(check.get("rights")).hasSize(rights);
      assertThat(check.findValuesAsText("ok")).containsOnly("true");
      assertThat(check.get("fee").asText()).isEqualTo("0.0007");
      assertThat(check.get("clock_skew_ms").asLong()).isEqualTo(3000);
      assertThat(exchange.orders).isEmpty();

      assertThat(feeOf(Map.of("exchange_id", id))).isEqualTo(usualFee);
      assertThat(feeOf(Map.of("exchange_id", id, "mode", "live"))).isEqualTo("0.0007");
      assertThat(feeOf(Map.of("exchange_id", id, "mode", "live", "fee", "0.002")))
          .isEqualTo("0.002");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "binance, TRADE, Spot trading",
    "kraken, CLOSED_ORDERS, Query closed orders & trades"
  })
  void aMissingRightIsNamedAndKeepsARunFromGoingLive(String type, Right missing, String name) {
    try (Simulator exchange = Simulator.of(type, keelson.clock)) {
      String id = keelson.connect(type, exchange);
      String run = keelson.startRun(BUYER, Map.of("exchange_id", id, "mode", "live"));
      root.post(run + "/stop", Map.of()).ok();
      exchange.rights.remove(missing);

      JsonNode check = check(id).ok();
      assertThat(check.get("ok").asBoolean()).isFalse();
      assertThat(check.get("rights"))
          .filteredOn(right -> !right.get("ok").asBoolean())
          .extracting(right -> right.get("name").asText())
          .containsExactly(name);
      keelson.tryRun(BUYER, Map.of("exchange_id", id, "mode", "live")).expect(400);
      root.post(run + "/start", Map.of()).expect(400);

      exchange.rights.add(missing);
      root.post(run + "/start", Map.of()).ok();
    }
  }

  @Test
  void aWrongKeyIsTriedOnceAndAMissingOneIsExplained() {
    try (Simulator exchange = Simulator.of("kraken", keelson.clock)) {
      String wrong =
          keelson.createExchange(
              Map.of(
                  "type",
                  "kraken",
                  "url",
                  exchange.url(),
                  "key",
                  "wrong",
                  "secret",
                  Simulator.SECRET));
      assertThat(check(wrong).ok().findValuesAsText("ok")).containsOnly("false");
      assertThat(exchange.count("EAPI:Invalid key")).isEqualTo(1);

      String keyless = keelson.createExchange(Map.of("type", "kraken", "url", exchange.url()));
      assertThat(check(keyless).ok().at("/rights/0/error").asText()).contains("needs a key");
      check(keelson.createExchange(Map.of("type", "demo"))).expect(400);

      exchange.list("ETH_USDT", "2000").status = Pair.Status.CANCEL_ONLY;
      assertThat(
              keelson.tryRun(BUYER, Map.of("exchange_id", keyless, "symbol", "ETH_USDT")).faults())
          .containsExactly("symbol");
    }
  }

  @Test
  void aPrivateKeyIsTakenAsPemAndAPublicOneIsRefused() throws GeneralSecurityException {
    KeyPair keys = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
    String secret = pem("PRIVATE", keys.getPrivate());
    try (Simulator exchange = Simulator.of("binance", keelson.clock)) {
      exchange.publicKey = keys.getPublic();
      String id =
          keelson.createExchange(
              Map.of(
                  "type",
                  "binance",
                  "url",
                  exchange.url(),
                  "key",
                  Simulator.KEY,
                  "secret",
                  secret));
      assertThat(check(id).ok().get("ok").asBoolean()).isTrue();
    }
    Map.of("binance", pem("PUBLIC", keys.getPublic()), "kraken", secret)
        .forEach(
            (type, wrong) -> {
              Reply reply =
                  root.post(
                      "/exchange/configs",
                      Map.of("name", type, "scheme", Map.of("type", type, "secret", wrong)));
              assertThat(reply.faults()).containsExactly("scheme.secret");
              assertThat(reply.toString())
                  .doesNotContain(wrong.lines().toList().get(1).substring(0, 10));
            });
  }

  @Test
  void aKeyPairThatKeelsonMakesSignsAndOnlyItsPublicKeyIsShown() throws GeneralSecurityException {
    JsonNode pair = root.post("/exchange/key-pairs", Map.of()).ok();
    assertThat(pair.toString()).doesNotContain("PRIVATE");
    String publicKey = pair.get("public_key").asText();
    assertThat(publicKey).startsWith("-----BEGIN PUBLIC KEY-----\n");
    String secret = pair.get("secret").asText();

    try (Simulator exchange = Simulator.of("binance", keelson.clock)) {
      byte[] encoded = Base64.getDecoder().decode(publicKey.lines().toList().get(1));
      exchange.publicKey =
          KeyFactory.getInstance("Ed25519").generatePublic(new X509EncodedKeySpec(encoded));
      String id =
          keelson.createExchange(
              Map.of(
                  "type",
                  "binance",
                  "url",
                  exchange.url(),
                  "key",
                  Simulator.KEY,
                  "secret",
                  secret));
      JsonNode check = check(id).ok();
      assertThat(check.get("ok").asBoolean()).isTrue();
      assertThat(check.get("warnings")).isEmpty();
    }
    Map.of("kraken", secret, "binance", secret.substring(0, secret.length() - 8))
        .forEach(
            (type, wrong) ->
                assertThat(
                        root.post(
                                "/exchange/configs",
                                Map.of(
                                    "name", type, "scheme", Map.of("type", type, "secret", wrong)))
                            .faults())
                    .containsExactly("scheme.secret"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"binance", "kraken"})
  void aKeyThatMayWithdrawGetsAWarning(String type) {
    try (Simulator exchange = Simulator.of(type, keelson.clock)) {
      String id = keelson.connect(type, exchange);
      exchange.keyHasAllowList = true;
      assertThat(check(id).ok().get("warnings")).isEmpty();

      exchange.keyMayWithdraw = true;
      JsonNode check = check(id).ok();
      assertThat(check.get("ok").asBoolean()).isTrue();
      assertThat(check.get("warnings")).singleElement().asString().contains("may withdraw");

      exchange.once("restrictions", Mishap.ERROR_BEFORE);
      assertThat(check(id).ok().get("warnings").toString()).contains("could not find out");
    }
  }

  @Test
  void anHmacKeyWithoutAnAllowListIsPointedToEd25519() {
    try (Simulator exchange = Simulator.of("binance", keelson.clock)) {
      assertThat(check(keelson.connect("binance", exchange)).ok().get("warnings"))
          .singleElement()
          .asString()
          .contains("HMAC", "Ed25519");
    }
  }

  @Test
  void aCheckEndsThePauseAfterABan() {
    try (Simulator exchange = Simulator.of("binance", keelson.clock)) {
      String id = keelson.connect("binance", exchange);
      exchange.once("listing", Mishap.BANNED);
      assertThat(check(id).toString()).contains("418");
      assertThat(keelson.tryRun(BUYER, Map.of("exchange_id", id)).toString()).contains("418");

      assertThat(check(id).ok().get("ok").asBoolean()).isTrue();
      keelson.tryRun(BUYER, Map.of("exchange_id", id)).expect(201);
    }
  }
}

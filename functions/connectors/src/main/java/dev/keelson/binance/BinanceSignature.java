package dev.keelson.binance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keelson.client.Credentials;
import dev.keelson.exchange.ExchangeFailure;
import jakarta.ws.rs.QueryParam;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.knowm.xchange.binance.service.BinanceHmacDigest;
import si.mazi.rescu.Params;
import si.mazi.rescu.ParamsDigest;
import si.mazi.rescu.RestInvocation;

/** Signs with any of Binance's kinds of secret: an HMAC key, or an Ed25519 or RSA key as PEM. */
final class BinanceSignature {
  private static final Pattern PEM =
      Pattern.compile(
          "\\s*-----BEGIN (RSA )?PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END [A-Z ]+-----\\s*");

  /** What PKCS #8 puts before an RSA key: its version, and the algorithm's identifier. */
  private static final byte[] RSA_HEADER =
      HexFormat.of().parseHex("020100300d06092a864886f70d0101010500");

  private BinanceSignature() {}

  /**
   * Returns whether a secret is a PEM private key that can sign. The PEM may have lost its line
   * ends in a form.
   */
  static boolean isPrivateKey(String secret) {
    return privateKey(secret).isPresent();
  }

  static ParamsDigest of(String secret) {
    if (!Credentials.isPem(secret)) {
      return BinanceHmacDigest.createInstance(secret);
    }
    PrivateKey key =
        privateKey(secret)
            .orElseThrow(
                () ->
                    new ExchangeFailure(
                        ExchangeFailure.Kind.BAD_KEY,
                        "the secret is not an Ed25519 or RSA private key without a passphrase"));
    return request -> sign(key, payload(request));
  }

  private static String payload(RestInvocation request) {
    Params query = Params.of();
    requireNonNull(request.getParamsMap().get(QueryParam.class)).asHttpHeaders().entrySet().stream()
        .filter(parameter -> !parameter.getKey().equals("signature"))
        .forEach(parameter -> query.add(parameter.getKey(), parameter.getValue()));
    return query.asQueryString() + requireNonNullElse(request.getRequestBody(), "");
  }

  private static String sign(PrivateKey key, String payload) {
    try {
      Signature signature =
          Signature.getInstance(key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "Ed25519");
      signature.initSign(key);
      signature.update(payload.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(signature.sign());
    } catch (GeneralSecurityException e) {
      throw new ExchangeFailure(ExchangeFailure.Kind.BAD_KEY, "the private key cannot sign");
    }
  }

  private static Optional<PrivateKey> privateKey(String secret) {
    Matcher pem = PEM.matcher(secret);
    return pem.matches()
        ? Stream.of("Ed25519", "RSA").flatMap(kind -> read(kind, pem).stream()).findFirst()
        : Optional.empty();
  }

  private static Optional<PrivateKey> read(String algorithm, Matcher pem) {
    try {
      byte[] bytes = Base64.getMimeDecoder().decode(pem.group(2));
      return Optional.of(
          KeyFactory.getInstance(algorithm)
              .generatePrivate(
                  new PKCS8EncodedKeySpec(pem.group(1) == null ? bytes : asPkcs8(bytes))));
    } catch (GeneralSecurityException | IllegalArgumentException ofAnotherKind) {
      return Optional.empty();
    }
  }

  /**
   * Wraps a PKCS #1 key as PKCS #8. OpenSSL before version 3 writes PKCS #1, which the JDK does not
   * read.
   */
  private static byte[] asPkcs8(byte[] pkcs1) {
    short sequence = 0x3082;
    short octets = 0x0482;
    int length = RSA_HEADER.length + 4 + pkcs1.length;
    return ByteBuffer.allocate(4 + length)
        .putShort(sequence)
        .putShort((short) length)
        .put(RSA_HEADER)
        .putShort(octets)
        .putShort((short) pkcs1.length)
        .put(pkcs1)
        .array();
  }
}

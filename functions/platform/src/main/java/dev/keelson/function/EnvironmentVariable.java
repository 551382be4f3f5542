package dev.keelson.function;

/** The environment variables that {@code template.yaml} sets for the functions. */
public enum EnvironmentVariable {
  KEELSON_STACK,
  KEELSON_TABLE,
  KEELSON_BUS,
  /** The ARN of the secret that holds the key for stored secrets. */
  KEELSON_KEY_SECRET,
  /** The ARN of the secret that holds the first password. */
  KEELSON_PASSWORD_SECRET;

  public String value() {
    String value = System.getenv(name());
    if (value == null || value.isBlank()) {
      throw new IllegalStateException("the environment variable " + name() + " is not set");
    }
    return value;
  }
}

package dev.keelson.testkit;

/** How far the long tests go: a short way by default, and all of it with KEELSON_THOROUGH=1. */
public final class Effort {
  private Effort() {}

  public static int of(int quick, int thorough) {
    return "1".equals(System.getenv("KEELSON_THOROUGH")) ? thorough : quick;
  }
}

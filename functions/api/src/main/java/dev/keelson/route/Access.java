package dev.keelson.route;

import dev.keelson.user.Permission;
import org.jspecify.annotations.Nullable;

/** Says who may call a route. Every route must declare it. */
public record Access(boolean needsLogin, @Nullable Permission permission) {
  public static final Access ANYONE = new Access(false, null);
  public static final Access ANY_USER = new Access(true, null);

  public static Access with(Permission permission) {
    return new Access(true, permission);
  }
}

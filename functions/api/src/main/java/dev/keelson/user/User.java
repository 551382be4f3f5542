package dev.keelson.user;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.directory.NamedEntity;
import dev.keelson.listing.ListReplies;
import dev.keelson.text.Json;
import java.util.List;

/** Someone who can log in. */
public record User(
    String id,
    String name,
    List<Permission> granted,
    StoredPassword credential,
    long createdAt,
    long updatedAt)
    implements NamedEntity {
  /**
   * The root user's id. It is fixed, so that functions which start together cannot create two
   * roots.
   */
  public static final String ROOT_ID = "root0000000000000000";

  @JsonIgnore
  public boolean isRoot() {
    return id.equals(ROOT_ID);
  }

  public List<Permission> permissions() {
    return isRoot() ? List.of(Permission.values()) : granted;
  }

  /** Returns whether this user has every permission that the other has. Only root covers root. */
  public boolean covers(User other) {
    return isRoot() || (!other.isRoot() && granted.containsAll(other.granted));
  }

  public User edited(String newName, List<Permission> permissions, long now) {
    return new User(id, newName, permissions, credential, createdAt, now);
  }

  /** Returns the user as replies show it, without the password. */
  public ObjectNode toJson() {
    ObjectNode json = ListReplies.describe(this);
    json.set("permissions", Json.tree(permissions()));
    return json.put("root", isRoot());
  }
}

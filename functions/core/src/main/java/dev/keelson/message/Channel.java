package dev.keelson.message;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where messages arrive: a Telegram chat, or a named signal URL. */
public record Channel(@JsonValue String key) {
  private static final String TELEGRAM = "telegram#";

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Channel {}

  public static Channel telegram(long chat) {
    return new Channel(TELEGRAM + chat);
  }

  public static Channel signal(String name) {
    return new Channel("signal#" + name.toLowerCase(Locale.ROOT));
  }

  public boolean isTelegram() {
    return key.startsWith(TELEGRAM);
  }

  /** Returns the chat's id, or the signal's name. */
  public String name() {
    return key.substring(key.indexOf('#') + 1);
  }
}

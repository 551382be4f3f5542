package dev.keelson.ledger;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.keelson.text.BadInput;
import dev.keelson.text.Excerpts;
import dev.keelson.text.Ids;

/** The id of one run: a config that trades its symbols with one budget. */
public record RunId(@JsonValue String value) {
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public RunId {
    if (!Ids.isValid(value)) {
      throw new BadInput(Excerpts.quote(value) + " is not a run id: 20 characters of 0-9 and a-v");
    }
  }

  @Override
  public String toString() {
    return value;
  }
}

package dev.keelson.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keelson.call.CallReader;
import dev.keelson.call.FollowUp;
import dev.keelson.call.Reading;
import dev.keelson.call.TradeCall;
import dev.keelson.text.WrittenNumbers;

/** The reader of calls. It never throws, and a call that it finds reads back the same as JSON. */
public final class CallsFuzzer {
  private CallsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    FollowUp.of(text);
    WrittenNumbers.candidates(text);
    if (CallReader.read(text, CallReader.USUAL_QUOTE) instanceof TradeCall call) {
      Reading again = CallReader.read(call.toJson().toString(), "EUR");
      if (!call.equals(again)) {
        throw new IllegalStateException(call + " reads back as " + again);
      }
    }
  }
}

package dev.keelson.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keelson.call.CallReader;
import dev.keelson.call.Reading;
import dev.keelson.call.TradeCall;
import dev.keelson.http.Response;
import dev.keelson.route.Access;
import dev.keelson.route.ApiCall;
import dev.keelson.route.Route;
import dev.keelson.route.Routes;
import dev.keelson.schema.Field;
import dev.keelson.schema.Types;
import dev.keelson.schema.Values;
import dev.keelson.text.Json;
import dev.keelson.user.Permission;
import jakarta.inject.Singleton;
import java.util.List;

/** Shows how a message would be read as a trade call. Nothing is stored or traded. */
@Singleton
final class CallRoutes implements Routes {

  private static final Field<String> TEXT =
      Field.required("text", Types.STRING, "The message, or a signal's JSON body.");
  static final Field<String> QUOTE =
      Field.optional(
              "quote",
              Types.matching(
                  "[0-9]{0,9}[A-Za-z][A-Za-z0-9]{0,9}", "is not a quote asset such as USDT"),
              "The quote asset, if the call names none.")
          .orElse(CallReader.USUAL_QUOTE);

  @Override
  public List<Route> routes() {
    return List.of(
        Route.of(
                "POST /scouts/calls/read",
                Access.with(Permission.ENGINE_CONFIGS_WRITE),
                200,
                "Read a message as a trade call.",
                CallRoutes::read)
            .withBody(Route.fields(TEXT, QUOTE)));
  }

  private static Response read(ApiCall request) {
    Values body = request.body();
    Reading reading = CallReader.read(body.get(TEXT), body.get(QUOTE));
    ObjectNode reply = Json.object();
    if (reading instanceof TradeCall call) {
      reply.put("is", "call").set("call", call.toJson());
    } else if (reading instanceof Reading.Unclear unclear) {
      reply.put("is", "unclear").put("reason", unclear.reason());
    } else {
      reply.put("is", "other");
    }
    return Response.ok(reply);
  }
}

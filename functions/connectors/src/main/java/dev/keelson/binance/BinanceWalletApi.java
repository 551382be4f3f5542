package dev.keelson.binance;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import si.mazi.rescu.ParamsDigest;

/** The one call of Binance's wallet API that Keelson makes. */
@Path("sapi/v1")
interface BinanceWalletApi {
  @GET
  @Path("account/apiRestrictions")
  void restrictions(
      @QueryParam("timestamp") long time,
      @HeaderParam(BinanceSpotApi.KEY) String key,
      @QueryParam("signature") ParamsDigest signature);
}

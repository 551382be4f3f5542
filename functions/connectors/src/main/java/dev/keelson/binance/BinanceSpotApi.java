package dev.keelson.binance;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.jspecify.annotations.Nullable;
import si.mazi.rescu.ParamsDigest;

/**
 * Describes the Binance endpoints for which XChange's own interface lacks a parameter, or always
 * sends an order id.
 */
@Path("api/v3")
interface BinanceSpotApi {
  String KEY = "X-MBX-APIKEY";

  @GET
  @Path("exchangeInfo")
  void exchangeInfo(
      @QueryParam("symbol") @Nullable String symbol,
      @QueryParam("symbols") @Nullable String symbols,
      @QueryParam("showPermissionSets") @Nullable Boolean permissionSets);

  @GET
  @Path("ticker/24hr")
  void tickers(@QueryParam("symbols") @Nullable String symbols);

  @GET
  @Path("referencePrice")
  void referencePrice(@QueryParam("symbol") String symbol);

  @GET
  @Path("avgPrice")
  void averagePrice(@QueryParam("symbol") String symbol);

  @POST
  @Path("order")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void place(
      @FormParam("symbol") String symbol,
      @FormParam("side") String side,
      @FormParam("type") String type,
      @FormParam("timeInForce") @Nullable String timeInForce,
      @FormParam("quantity") String quantity,
      @FormParam("price") @Nullable String price,
      @FormParam("stopPrice") @Nullable String stopPrice,
      @FormParam("newClientOrderId") String clientId,
      @FormParam("newOrderRespType") String replyForm,
      @FormParam("recvWindow") long window,
      @FormParam("timestamp") long time,
      @HeaderParam(KEY) String key,
      @QueryParam("signature") ParamsDigest signature);

  @POST
  @Path("order/test")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void test(
      @FormParam("symbol") String symbol,
      @FormParam("side") String side,
      @FormParam("type") String type,
      @FormParam("timeInForce") String timeInForce,
      @FormParam("quantity") String quantity,
      @FormParam("price") String price,
      @FormParam("timestamp") long time,
      @HeaderParam(KEY) String key,
      @QueryParam("signature") ParamsDigest signature);

  @POST
  @Path("orderList/oco")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void placeOco(
      @FormParam("symbol") String symbol,
      @FormParam("side") String side,
      @FormParam("quantity") String quantity,
      @FormParam("aboveType") String aboveType,
      @FormParam("abovePrice") @Nullable String abovePrice,
      @FormParam("aboveStopPrice") @Nullable String aboveStopPrice,
      @FormParam("aboveClientOrderId") String aboveClientId,
      @FormParam("belowType") String belowType,
      @FormParam("belowPrice") @Nullable String belowPrice,
      @FormParam("belowStopPrice") @Nullable String belowStopPrice,
      @FormParam("belowClientOrderId") String belowClientId,
      @FormParam("newOrderRespType") String replyForm,
      @FormParam("recvWindow") long window,
      @FormParam("timestamp") long time,
      @HeaderParam(KEY) String key,
      @QueryParam("signature") ParamsDigest signature);

  @GET
  @Path("order")
  void find(
      @QueryParam("symbol") String symbol,
      @QueryParam("orderId") @Nullable String id,
      @QueryParam("origClientOrderId") @Nullable String clientId,
      @QueryParam("timestamp") long time,
      @HeaderParam(KEY) String key,
      @QueryParam("signature") ParamsDigest signature);

  @GET
  @Path("openOrders")
  void openOrders(
      @QueryParam("symbol") @Nullable String symbol,
      @QueryParam("timestamp") long time,
      @HeaderParam(KEY) String key,
      @QueryParam("signature") ParamsDigest signature);

  @DELETE
  @Path("order")
  void cancel(
      @QueryParam("symbol") String symbol,
      @QueryParam("orderId") @Nullable String id,
      @QueryParam("origClientOrderId") @Nullable String clientId,
      @QueryParam("timestamp") long time,
      @HeaderParam(KEY) String key,
      @QueryParam("signature") ParamsDigest signature);
}

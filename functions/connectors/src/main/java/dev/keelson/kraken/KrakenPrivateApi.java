package dev.keelson.kraken;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import org.jspecify.annotations.Nullable;
import si.mazi.rescu.ParamsDigest;

/**
 * Describes the private Kraken endpoints, for which XChange's own interface lacks the client id or
 * the deadline.
 */
@Path("0/private")
interface KrakenPrivateApi {
  @POST
  @Path("AddOrder")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void place(
      @FormParam("nonce") long nonce,
      @FormParam("pair") String pair,
      @FormParam("type") String side,
      @FormParam("ordertype") String type,
      @FormParam("volume") String quantity,
      @FormParam("price") @Nullable String price,
      @FormParam("oflags") String flags,
      @FormParam("stptype") @Nullable String selfTradePrevention,
      @FormParam("cl_ord_id") String clientId,
      @FormParam("deadline") String deadline,
      @HeaderParam("API-Key") String key,
      @HeaderParam("API-Sign") ParamsDigest signature);

  @POST
  @Path("AddOrder")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void validate(
      @FormParam("nonce") long nonce,
      @FormParam("pair") String pair,
      @FormParam("type") String side,
      @FormParam("ordertype") String type,
      @FormParam("volume") String quantity,
      @FormParam("price") @Nullable String price,
      @FormParam("validate") boolean only,
      @HeaderParam("API-Key") String key,
      @HeaderParam("API-Sign") ParamsDigest signature);

  @POST
  @Path("AmendOrder")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void amend(
      @FormParam("nonce") long nonce,
      @FormParam("txid") String id,
      @FormParam("order_qty") String quantity,
      @FormParam("trigger_price") String price,
      @FormParam("deadline") String deadline,
      @HeaderParam("API-Key") String key,
      @HeaderParam("API-Sign") ParamsDigest signature);

  @POST
  @Path("TradeVolume")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void fees(
      @FormParam("nonce") long nonce,
      @FormParam("pair") String pair,
      @HeaderParam("API-Key") String key,
      @HeaderParam("API-Sign") ParamsDigest signature);

  /** Requests a page of closed orders or trades. The times are in seconds. */
  @POST
  @Path("{method}")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void page(
      @PathParam("method") String method,
      @FormParam("nonce") long nonce,
      @FormParam("start") @Nullable Long from,
      @FormParam("end") @Nullable Long to,
      @FormParam("ofs") int offset,
      @HeaderParam("API-Key") String key,
      @HeaderParam("API-Sign") ParamsDigest signature);

  /** Calls any method that takes only order ids, either Kraken's or the client's. */
  @POST
  @Path("{method}")
  @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
  void byOrderIds(
      @PathParam("method") String method,
      @FormParam("nonce") long nonce,
      @FormParam("txid") @Nullable String id,
      @FormParam("cl_ord_id") @Nullable String clientId,
      @HeaderParam("API-Key") String key,
      @HeaderParam("API-Sign") ParamsDigest signature);
}

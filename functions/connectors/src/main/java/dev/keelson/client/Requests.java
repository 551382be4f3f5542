package dev.keelson.client;

import static java.util.Objects.requireNonNull;

import jakarta.ws.rs.Path;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import si.mazi.rescu.FormUrlEncodedRequestWriter;
import si.mazi.rescu.RequestWriterResolver;
import si.mazi.rescu.RestInvocation;
import si.mazi.rescu.RestMethodMetadata;

/**
 * Has XChange describe and sign a request, without sending it. Its own transport is the JDK's,
 * which follows redirects, cannot be put behind the address guard, and sends a POST a second time
 * when the connection drops before the reply.
 */
public final class Requests {
  private static final String FORM = "application/x-www-form-urlencoded";
  private static final RequestWriterResolver WRITERS = new RequestWriterResolver();

  static {
    WRITERS.addWriter(FORM, new FormUrlEncodedRequestWriter());
  }

  /** One call of a method of an XChange API interface. The method's result is not used. */
  public interface ApiMethod<I> {
    void on(I api) throws IOException;
  }

  private Requests() {}

  public static <I> RestInvocation of(Class<I> api, URI host, ApiMethod<I> call) {
    List<RestInvocation> described = new ArrayList<>();
    Object recorder =
        Proxy.newProxyInstance(
            api.getClassLoader(),
            new Class<?>[] {api},
            (proxy, method, arguments) -> {
              String base = host.toString().replaceFirst("/+$", "");
              RestMethodMetadata metadata =
                  RestMethodMetadata.create(
                      method, base, requireNonNull(api.getAnnotation(Path.class)).value());
              described.add(RestInvocation.create(WRITERS, metadata, arguments, null));
              return null;
            });
    try {
      call.on(api.cast(recorder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return described.get(0);
  }
}

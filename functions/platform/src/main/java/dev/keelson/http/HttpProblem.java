package dev.keelson.http;

/** Thrown to refuse a request with a particular HTTP status. */
public final class HttpProblem extends RuntimeException {
  private final transient Response response;

  public HttpProblem(int status, String message) {
    super(message, null, false, false);
    response = Response.error(status, message);
  }

  public HttpProblem header(String name, String value) {
    response.header(name, value);
    return this;
  }

  Response response() {
    return response;
  }
}

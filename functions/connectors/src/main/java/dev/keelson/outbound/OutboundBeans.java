package dev.keelson.outbound;

import io.micronaut.context.annotation.Bean;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Secondary;
import jakarta.inject.Singleton;

@Factory
class OutboundBeans {
  /**
   * Returns the default guard, which refuses private addresses. A local server may supply one that
   * allows them.
   */
  @Singleton
  @Secondary
  AddressGuard guard() {
    return new AddressGuard(AddressGuard.Resolver.SYSTEM, false);
  }

  @Singleton
  @Bean(preDestroy = "close")
  GuardedHttp http(AddressGuard guard) {
    return new GuardedHttp(guard);
  }

  @Singleton
  @Secondary
  Sleeper sleeper() {
    return Sleeper.REAL;
  }
}

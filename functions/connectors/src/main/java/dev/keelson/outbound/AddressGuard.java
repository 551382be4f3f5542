package dev.keelson.outbound;

import java.math.BigInteger;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import org.apache.hc.client5.http.DnsResolver;

/**
 * Keeps users' URLs away from the installation's own network. It is the HTTP client's resolver, so
 * the addresses that it checks are the ones that are dialled, whatever a name resolves to later.
 */
public final class AddressGuard implements DnsResolver {
  /** Loopback and private networks, which an owner may open. */
  private static final List<CidrBlock> PRIVATE =
      blocks(
          "127.0.0.0/8",
          "10.0.0.0/8",
          "172.16.0.0/12",
          "192.168.0.0/16",
          "100.64.0.0/10",
          "198.18.0.0/15",
          "::1/128",
          "fc00::/7",
          "fec0::/10");

  /** Link-local, unspecified, multicast and reserved addresses, and clouds' metadata services. */
  private static final List<CidrBlock> NEVER =
      blocks(
          "169.254.0.0/16",
          "0.0.0.0/8",
          "192.0.0.0/24",
          "224.0.0.0/3",
          "100.100.100.200/32",
          "::/128",
          "fe80::/10",
          "ff00::/8",
          "fd00:ec2::/32",
          "64:ff9b:1::/48",
          "2001::/32");

  /** IPv6 addresses whose last four bytes are an IPv4 address: compatible, mapped and NAT64. */
  private static final List<CidrBlock> ENDS_IN_IPV4 = blocks("::/80", "64:ff9b::/96");

  private static final List<CidrBlock> SIX_TO_FOUR = blocks("2002::/16");

  /** Looks a host up. */
  @FunctionalInterface
  public interface Resolver {
    Resolver SYSTEM = InetAddress::getAllByName;

    InetAddress[] resolve(String host) throws UnknownHostException;
  }

  /** Thrown when a host has an address that is not allowed. */
  public static final class Blocked extends UnknownHostException {
    Blocked(String message) {
      super(message);
    }
  }

  private record CidrBlock(BigInteger prefix, int bytes, int hostBits) {
    boolean contains(byte[] address) {
      return address.length == bytes
          && new BigInteger(1, address).shiftRight(hostBits).equals(prefix);
    }
  }

  private final Resolver resolver;
  private final boolean allowPrivate;

  public AddressGuard(Resolver resolver, boolean allowPrivate) {
    this.resolver = resolver;
    this.allowPrivate = allowPrivate;
  }

  /** Resolves a host, and refuses it if any one of its addresses is not allowed. */
  @Override
  public InetAddress[] resolve(String host) throws UnknownHostException {
    InetAddress[] addresses = resolver.resolve(host);
    for (InetAddress address : addresses) {
      byte[] reached = reached(address);
      if (within(NEVER, reached)) {
        throw new Blocked(host + " is a link-local or reserved address, which is never allowed");
      }
      if (!allowPrivate && within(PRIVATE, reached)) {
        throw new Blocked(
            host + " is a loopback or private address, which is not allowed; use a public one");
      }
    }
    return addresses;
  }

  @Override
  public String resolveCanonicalHostname(String host) {
    return host;
  }

  /** Returns the IPv4 address that an IPv6 address embeds, or else the address itself. */
  private static byte[] reached(InetAddress address) {
    byte[] bytes = address.getAddress();
    if (address instanceof Inet4Address || address.isLoopbackAddress()) {
      return bytes;
    }
    if (within(ENDS_IN_IPV4, bytes)) {
      return Arrays.copyOfRange(bytes, 12, 16);
    }
    return within(SIX_TO_FOUR, bytes) ? Arrays.copyOfRange(bytes, 2, 6) : bytes;
  }

  private static boolean within(List<CidrBlock> blocks, byte[] address) {
    return blocks.stream().anyMatch(block -> block.contains(address));
  }

  private static List<CidrBlock> blocks(String... notations) {
    return Arrays.stream(notations).map(AddressGuard::block).toList();
  }

  private static CidrBlock block(String notation) {
    int slash = notation.indexOf('/');
    try {
      byte[] base = InetAddress.getAllByName(notation.substring(0, slash))[0].getAddress();
      int hostBits = base.length * Byte.SIZE - Integer.parseInt(notation.substring(slash + 1));
      return new CidrBlock(new BigInteger(1, base).shiftRight(hostBits), base.length, hostBits);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(notation, e);
    }
  }
}

package org.fieldplan.io.online;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The proxy that the environment names, as other programs on Linux and macOS read it. Java itself
 * reads only the desktop's settings and its own properties.
 */
public final class Proxies {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:(https?|socks\\w*)://)?(?:.*@)?([\\w.-]+)(?::(\\d{1,5}))?/?");

  private Proxies() {}

  /** Empty where the choice is Java's. */
  public static Optional<Proxy> of(URI uri, Map<String, String> environment) {
    String host = String.valueOf(uri.getHost()).toLowerCase(Locale.ROOT);
    boolean exempt =
        host.matches("localhost|127\\.[\\d.]+")
            || Arrays.stream(variable("no_proxy", environment).orElse("").split("[, ]+", -1))
                .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("^\\*?\\.|:\\d+$", ""))
                .anyMatch(name -> name.equals("*") || ("." + host).endsWith("." + name));
    return variable(uri.getScheme() + "_proxy", environment)
        .or(() -> variable("all_proxy", environment))
        .filter(address -> !exempt && System.getProperty(uri.getScheme() + ".proxyHost") == null)
        .map(ADDRESS::matcher)
        .filter(Matcher::matches)
        .filter(parts -> parts.group(3) == null || Integer.parseInt(parts.group(3)) < 65_536)
        .map(
            parts ->
                new Proxy(
                    String.valueOf(parts.group(1)).startsWith("socks")
                        ? Proxy.Type.SOCKS
                        : Proxy.Type.HTTP,
                    InetSocketAddress.createUnresolved(
                        parts.group(2),
                        parts.group(3) == null ? 1080 : Integer.parseInt(parts.group(3)))));
  }

  private static Optional<String> variable(String name, Map<String, String> environment) {
    return Optional.ofNullable(environment.get(name))
        .or(() -> Optional.ofNullable(environment.get(name.toUpperCase(Locale.ROOT))))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  /** The same for Java's HTTP client. */
  static ProxySelector selector(Map<String, String> environment) {
    return new ProxySelector() {
      @Override
      public List<Proxy> select(URI uri) {
        return Proxies.of(uri, environment)
            .map(List::of)
            .orElseGet(() -> ProxySelector.getDefault().select(uri));
      }

      @Override
      public void connectFailed(URI uri, SocketAddress address, IOException cause) {
        // The request itself fails, and says so.
      }
    };
  }
}

package dev.barkport.biosignalml.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Where a server listens, and by which names it may be called.
 *
 * @param host as a URI has it, so an IPv6 address is in brackets
 */
record ServerAddress(String host, int port, boolean loopback) {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.[0-9]{1,3}){3}|\\[(::1|(0:){7}1)]");
    private static final Pattern PORT = Pattern.compile(":[0-9]*$");

    static ServerAddress of(InetSocketAddress address, int port) {
        String host = address.getAddress().isAnyLocalAddress() ? machineName(address) : address.getHostString();
        return new ServerAddress(
                host.contains(":") ? "[" + host + "]" : host,
                port,
                address.getAddress().isLoopbackAddress());
    }

    private static String machineName(InetSocketAddress address) {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException nameless) {
            return address.getHostString();
        }
    }

    /** The server's URI, with no path. */
    String baseUri() {
        return "http://" + host + ":" + port;
    }

    /** Whether a host, with any port, is the server's own or a name of loopback, which no stranger's DNS controls. */
    boolean isOwnHost(String authority) {
        String name = PORT.matcher(authority).replaceFirst("").toLowerCase(Locale.ROOT);
        return name.equalsIgnoreCase(host) || LOOPBACK.matcher(name).matches();
    }

    /** Whether the host and port of a URI mean this server. Through a tunnel, only the client's Host header tells. */
    boolean isNamedBy(String authority, String hostHeader) {
        return sameAuthority(authority, hostHeader) || (isOwnHost(authority) && authority.endsWith(":" + port));
    }

    /** Clients differ in whether they spell out a default port. */
    private static boolean sameAuthority(String first, String second) {
        return first.replaceFirst(":(80|443)$", "").equalsIgnoreCase(second.replaceFirst(":(80|443)$", ""));
    }
}

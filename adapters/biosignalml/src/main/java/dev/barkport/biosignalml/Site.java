package dev.barkport.biosignalml;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Where a server listens, and by which names it may be called.
 *
 * @param host as a URI has it
 */
record Site(String host, int port, boolean loopback) {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.[0-9]{1,3}){3}|\\[(::1|(0:){7}1)]");
    private static final Pattern PORT = Pattern.compile(":[0-9]*$");

    static Site of(InetSocketAddress address, int port) {
        String host = address.getAddress().isAnyLocalAddress() ? machineName(address) : address.getHostString();
        return new Site(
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
    String base() {
        return "http://" + host + ":" + port;
    }

    /** Whether a host, with any port, is this machine by a name that no stranger can point elsewhere. */
    boolean isOwnHost(String authority) {
        String name = PORT.matcher(authority).replaceFirst("").toLowerCase(Locale.ROOT);
        return name.equalsIgnoreCase(host) || LOOPBACK.matcher(name).matches();
    }

    /** Whether the host and port of a URI mean this server, to a client that reached it as {@code calledAs}. */
    boolean isMeantBy(String authority, String calledAs) {
        return sameAuthority(authority, calledAs) || (isOwnHost(authority) && authority.endsWith(":" + port));
    }

    /** Clients differ in whether they spell out a default port. */
    private static boolean sameAuthority(String first, String second) {
        return first.replaceFirst(":(80|443)$", "").equalsIgnoreCase(second.replaceFirst(":(80|443)$", ""));
    }
}

package io.github.fairbisection.demo;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.Map;

/** Settings for a server that only this machine can reach, and that reports to no one. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    private Loopback() {}

    /** A map of Neo4j settings, to which the caller may add. */
    public static Map<String, String> settings(int boltPort, int httpPort) {
        Map<String, String> settings = new HashMap<>();
        settings.put("server.default_listen_address", HOST);
        settings.put("server.default_advertised_address", HOST);
        settings.put("server.bolt.enabled", "true");
        settings.put("server.bolt.listen_address", ":" + boltPort);
        settings.put("server.bolt.advertised_address", ":" + boltPort);
        settings.put("server.http.enabled", "true");
        settings.put("server.http.listen_address", ":" + httpPort);
        settings.put("server.http.advertised_address", ":" + httpPort);
        settings.put("browser.remote_content_hostname_whitelist", HOST);
        settings.put("dbms.usage_report.enabled", "false");
        settings.put("client.allow_telemetry", "false");
        settings.put("server.bolt.telemetry.enabled", "false");
        return settings;
    }

    /** A port on which nothing listens now. */
    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}

package io.github.fairbisection.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;

/** Serves Neo4j Browser, on loopback, a guide with a page for each recipe and the style that colours the sides. */
public final class Guide implements AutoCloseable {
    private static final String PAGES = "/guide.html";
    private static final String STYLE = "/sides.grass";

    private final HttpServer server;

    /** Starts serving on a free port. */
    public Guide() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        serve(PAGES, "text/html", Recipe.all().stream().map(Guide::page).collect(joining("\n")));
        serve(STYLE, "text/plain", Files.readString(Recipe.FOLDER.resolve("sides.grass")));
        server.start();
    }

    /** The value of {@code browser.post_connect_cmd} that makes Browser take the style and open the guide. */
    public String browserCommands() {
        String address = "http://" + Loopback.HOST + ":" + server.getAddress().getPort();
        return "style " + address + STYLE + "; guide " + address + PAGES;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String path, String type, String text) {
        byte[] body = text.getBytes(UTF_8);
        server.createContext(path, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", type + "; charset=utf-8");
                // Browser comes from another port, and so from another origin.
                exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
                exchange.getResponseHeaders().add("Access-Control-Allow-Headers", "*");
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    private static String page(Recipe recipe) {
        String steps = recipe.steps().stream().map(Guide::runnable).collect(joining());
        return "<slide><div style='padding: 0 16px'><h3>%s</h3>%s</div></slide>"
                .formatted(escape(recipe.title()), steps);
    }

    private static String runnable(Recipe.Step step) {
        String prefix = step.statement().contains("IN TRANSACTIONS") ? ":auto " : "";
        return "<p>%s</p><pre class=\"pre-scrollable code runnable\">%s</pre>"
                .formatted(escape(step.explanation()), escape(prefix + step.statement()));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}

package io.github.fairbisection.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Serves Neo4j Browser, on loopback, a guide with a page of contents and a page for each recipe. */
public final class Guide implements AutoCloseable {
    public static final String TITLE = "Fair Bisection for Neo4j";

    private static final String PATH = "/guide.html";
    private static final Recipe.Step FREE_COLOURS = new Recipe.Step(
            "Browser has few colours. Free those of the earlier pictures for the next one.", ":style reset");

    private final HttpServer server;

    /** Starts serving on a free port. */
    public Guide() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        // The demo has loaded the example network already, so its recipe comes last.
        List<Recipe> recipes = Recipe.all().stream()
                .sorted(Comparator.comparing(recipe -> recipe.name().equals("example-network")))
                .toList();
        serve(firstPage(recipes) + recipes.stream().map(Guide::page).collect(joining("\n")));
        server.start();
    }

    /** The value of {@code browser.post_connect_cmd} that makes Browser draw long lists whole, and open the guide. */
    public String browserCommands() {
        return "config maxFieldItems: 10000; " + openGuide();
    }

    private String openGuide() {
        return "guide http://" + Loopback.HOST + ":" + server.getAddress().getPort() + PATH;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String html) {
        byte[] body = html.getBytes(UTF_8);
        server.createContext(PATH, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", "text/html; charset=utf-8");
                // Browser comes from another port, and so from another origin.
                exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
                exchange.getResponseHeaders().add("Access-Control-Allow-Headers", "*");
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    /** Browser takes the first heading for the title of the whole guide. */
    private String firstPage(List<Recipe> recipes) {
        String contents = IntStream.range(0, recipes.size())
                .mapToObj(i -> "<li><a data-exec='%s#slide-%d'>%s</a></li>"
                        .formatted(openGuide(), i + 1, escape(recipes.get(i).title())))
                .collect(joining());
        return slide(TITLE, """
            <p>It splits a graph so that every group is shared out evenly and few relationships are cut. \
            This database holds 200 people to try it on.</p>
            <p>To run a statement, click it, which copies it to the editor. Then press the blue play button there. \
            Start with the first page below, and run each page from its top.</p>
            <ol start='2' style='list-style: decimal; padding-left: 28px'>%s</ol>\
            """.formatted(contents));
    }

    private static String page(Recipe recipe) {
        return slide(
                recipe.title(), recipe.steps().stream().map(Guide::runnable).collect(joining()));
    }

    private static String slide(String title, String body) {
        return "<slide><div style='padding: 0 16px'><h3>%s</h3>%s</div></slide>".formatted(escape(title), body);
    }

    private static String runnable(Recipe.Step step) {
        String prefix = step.statement().contains("IN TRANSACTIONS") ? ":auto " : "";
        // The first picture, which shows fairSide, still finds all colours free.
        boolean needsColours =
                step.statement().contains("fair.draw") && !step.statement().contains("'fairSide'");
        return (needsColours ? runnable(FREE_COLOURS) : "")
                + "<p>%s</p><pre class=\"pre-scrollable code runnable\">%s</pre>"
                        .formatted(escape(step.explanation()), escape(prefix + step.statement()));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}

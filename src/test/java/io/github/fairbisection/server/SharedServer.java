package io.github.fairbisection.server;

import io.github.fairbisection.demo.Guide;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Hands every test the same running {@link StockServer}, since a start is slow. JUnit closes it after the last. */
final class SharedServer implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == StockServer.class;
    }

    @Override
    public StockServer resolveParameter(ParameterContext parameter, ExtensionContext context) {
        ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        return store.computeIfAbsent(StockServer.class, key -> start(store), StockServer.class);
    }

    private static StockServer start(ExtensionContext.Store store) {
        try {
            Guide guide = new Guide();
            store.put(Guide.class, guide);
            StockServer server =
                    new StockServer("shared", "1g", Map.of("browser.post_connect_cmd", guide.browserCommands()));
            server.start();
            return server;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Could not start the server", e);
        }
    }
}

package io.github.fairbisection.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;

/**
 * One build of the plugin in a class loader of its own, so that several can work on one store. It calls the procedures
 * by their Cypher names, as Neo4j does, and knows nothing else of the Java code.
 */
public final class Build extends URLClassLoader {
    private static final String PROCEDURES = "io.github.fairbisection.procedure.FairProcedures";

    private final UnaryOperator<byte[]> rewriter;

    /** Loads a JAR or a folder of classes, and passes each class file through the rewriter. */
    public Build(URL classes, UnaryOperator<byte[]> rewriter) {
        super(new URL[] {classes}, Build.class.getClassLoader());
        this.rewriter = rewriter;
    }

    /** Where the classes of this checkout are. */
    public static URL current() {
        try {
            return Class.forName(PROCEDURES)
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation();
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Calls a procedure in a transaction that is then rolled back, and returns its rows, with each node as its {@code id}. */
    public List<Map<String, Object>> call(
            GraphDatabaseService database, TerminationGuard guard, String procedure, Object... arguments) {
        try (Transaction tx = database.beginTx()) {
            Object instance = loadClass(PROCEDURES).getConstructor().newInstance();
            Map<Class<?>, Object> context = Map.of(
                    Transaction.class, tx, TerminationGuard.class, guard, StatusDetailsAccessor.class, noStatus());
            for (Field field : instance.getClass().getFields()) {
                if (context.containsKey(field.getType())) {
                    field.set(instance, context.get(field.getType()));
                }
            }
            try (Stream<?> rows = (Stream<?>) method(instance, procedure).invoke(instance, arguments)) {
                return rows.map(Build::columns).toList();
            }
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Prefers the build's own classes to those of the same name on the class path. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        URL file = findResource(name.replace('.', '/') + ".class");
        if (file == null) {
            return super.loadClass(name, resolve);
        }
        try (InputStream in = file.openStream()) {
            byte[] bytes = rewriter.apply(in.readAllBytes());
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Object noStatus() {
        return Proxy.newProxyInstance(
                getParent(), new Class<?>[] {StatusDetailsAccessor.class}, (proxy, method, arguments) -> null);
    }

    private static Method method(Object instance, String procedure) {
        return Arrays.stream(instance.getClass().getMethods())
                .filter(method -> method.isAnnotationPresent(Procedure.class))
                .filter(method -> method.getAnnotation(Procedure.class).name().equals(procedure))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("This build has no procedure " + procedure));
    }

    private static Map<String, Object> columns(Object row) {
        Map<String, Object> columns = new HashMap<>();
        try {
            for (Class<?> type = row.getClass(); type != null; type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    field.setAccessible(true);
                    columns.put(field.getName(), detached(field.get(row)));
                }
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return columns;
    }

    private static Object detached(Object value) {
        if (value instanceof List<?> list) {
            boolean isFlat = list.isEmpty() || list.get(0) instanceof Number;
            return isFlat ? list : list.stream().map(Build::detached).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new HashMap<>();
            map.forEach((key, entry) -> copy.put(key, detached(entry)));
            return copy;
        }
        return value instanceof Node node ? node.getProperty("id") : value;
    }
}

package io.github.fairbisection.server;

import io.github.fairbisection.demo.Loopback;
import io.github.fairbisection.demo.Recipe;
import io.github.fairbisection.testing.GeneratedGraph;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.driver.SessionConfig;
import org.neo4j.io.fs.FileUtils;

/**
 * A Neo4j Community server in a process of its own, with the packaged JAR in {@code plugins/}, a password, and no
 * setting that favours the plugin. The build passes its libraries, its Java and the JAR as system properties.
 */
final class StockServer implements AutoCloseable {
    static final String USER = "neo4j";
    static final String PASSWORD = "only-for-this-test";
    static final String VERSION = System.getProperty("server.version");
    static final boolean IS_5 = VERSION.startsWith("5.");

    private static final Path DISTRIBUTION = Path.of(System.getProperty("server.directory"));
    private static final Path PLUGIN = Path.of(System.getProperty("plugin.jar"));
    private static final Path JAVA = Path.of(System.getProperty("server.java.home"), "bin", "java");
    private static final Duration START_LIMIT = Duration.ofMinutes(3);

    private final Path home;
    private final String heap;
    private final int boltPort = Loopback.freePort();
    private final int httpPort = Loopback.freePort();
    private final Driver driver = connect(PASSWORD);
    private Map<String, Object> parameters = new HashMap<>();
    private Process process;

    /** Installs a server with an empty store, without starting it. */
    StockServer(String name, String heap, Map<String, String> extraSettings) throws IOException {
        this.home = DISTRIBUTION.resolve("homes").resolve(name);
        this.heap = heap;
        FileUtils.deleteDirectory(home);
        FileUtils.copyDirectory(Recipe.CSV_FOLDER.toAbsolutePath(), home.resolve("import"));
        FileUtils.copyDirectory(DISTRIBUTION.resolve("plugins"), home.resolve("plugins"));
        Files.copy(PLUGIN, home.resolve("plugins").resolve(PLUGIN.getFileName()));
        writeSettings(extraSettings);
    }

    Path home() {
        return home;
    }

    Driver driver() {
        return driver;
    }

    String browserAddress() {
        return "http://" + Loopback.HOST + ":" + httpPort + "/browser/";
    }

    /** Fills the store before the first start. */
    void load(GeneratedGraph graph) throws IOException, InterruptedException {
        graph.importInto(home, java("1g"));
    }

    /** Starts the server and waits for it. The first start replaces the initial password. */
    void start() throws IOException, InterruptedException {
        boolean isFirstStart = process == null;
        Path console = home.resolve("console.log");
        String main = IS_5 ? "org.neo4j.server.CommunityEntryPoint" : "org.neo4j.server.Neo4jCommunity";
        List<String> command = java(heap);
        command.addAll(List.of(main, "--console-mode", "--home-dir=" + home, "--config-dir=" + home.resolve("conf")));
        process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(console.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        long deadline = System.nanoTime() + START_LIMIT.toNanos();
        while (!Files.readString(console).contains("Started.")) {
            if (!process.isAlive() || System.nanoTime() > deadline) {
                throw new IllegalStateException("The server did not start:\n" + Files.readString(console));
            }
            Thread.sleep(100);
        }
        if (isFirstStart) {
            replaceInitialPassword();
        }
    }

    /** Ends the process as a power cut would, with no shutdown. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Runs one statement in a transaction of its own, and returns its rows. It takes {@code :param} as Browser does. */
    List<Record> run(String statement) {
        Recipe.Step step = new Recipe.Step("", statement);
        try (Session session = driver.session()) {
            List<Record> rows = session.run(step.cypher(), parameters).list();
            if (step.setsParameters()) {
                parameters = new HashMap<>(rows.get(0).get("parameters").asMap());
            }
            return rows;
        }
    }

    /** The parameters of the statements that {@link #run} runs. A test may change them, as a user would. */
    Map<String, Object> parameters() {
        return parameters;
    }

    /** Runs statements in turn, and returns the rows of the last. */
    List<Record> run(List<Recipe.Step> steps) {
        List<Record> rows = List.of();
        for (Recipe.Step step : steps) {
            rows = run(step.statement());
        }
        return rows;
    }

    /** Runs a statement that must return exactly one row. */
    Record single(String statement) {
        try (Session session = driver.session()) {
            return session.run(statement).single();
        }
    }

    /** The number of rows that a {@code MATCH} finds. */
    long count(String match) {
        return single(match + " RETURN count(*)").get(0).asLong();
    }

    /** Saves the sample CSV files in the import folder, with a change to each one's text. */
    void saveSamples(UnaryOperator<String> change, Charset encoding) throws IOException {
        for (String file : List.of("pupils.csv", "friendships.csv", "school.csv")) {
            String text = change.apply(Files.readString(Recipe.CSV_FOLDER.resolve(file)));
            Files.writeString(home.resolve("import").resolve(file), text, encoding);
        }
    }

    /** Leaves only the example network in the store. */
    void loadExampleNetwork() {
        run("MATCH (n) DETACH DELETE n");
        run(Recipe.named("example-network").steps());
    }

    @Override
    public void close() {
        driver.close();
        if (process != null) {
            kill();
        }
    }

    private List<String> java(String maxHeap) {
        List<String> command = new ArrayList<>(List.of(JAVA.toString(), "-Xmx" + maxHeap));
        // An exhausted heap ends the server, so that no test can overlook it.
        command.add("-XX:+ExitOnOutOfMemoryError");
        command.addAll(List.of(System.getProperty("neo4j.opens").split(" ", -1)));
        String classPath = jarsIn(home.resolve("plugins")) + File.pathSeparator + jarsIn(DISTRIBUTION.resolve("lib"));
        command.addAll(List.of("-cp", classPath));
        return command;
    }

    private static String jarsIn(Path folder) {
        return folder + File.separator + "*";
    }

    private void writeSettings(Map<String, String> extraSettings) throws IOException {
        Map<String, String> settings = Loopback.settings(boltPort, httpPort);
        settings.put("dbms.security.auth_enabled", "true");
        settings.put("server.directories.import", "import");
        settings.put("server.memory.pagecache.size", "256m");
        settings.put("db.tx_log.preallocate", "false");
        settings.putAll(Loopback.ofNewerLine(VERSION));
        settings.putAll(extraSettings);
        Files.write(
                Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"),
                settings.entrySet().stream().map(Object::toString).toList());
    }

    private void replaceInitialPassword() {
        try (Driver first = connect("neo4j");
                Session session = first.session(SessionConfig.forDatabase("system"))) {
            session.run("ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $password", Map.of("password", PASSWORD))
                    .consume();
        }
    }

    private Driver connect(String password) {
        Config config = Config.builder()
                .withLogging(Logging.none())
                .withTelemetryDisabled(true)
                // A connection from before a restart is dead.
                .withConnectionLivenessCheckTimeout(0, TimeUnit.SECONDS)
                .build();
        return GraphDatabase.driver(
                "bolt://" + Loopback.HOST + ":" + boltPort, AuthTokens.basic(USER, password), config);
    }
}

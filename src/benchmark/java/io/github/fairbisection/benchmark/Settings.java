package io.github.fairbisection.benchmark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The system properties that steer the benchmark. docs/internals/development.md describes them. */
final class Settings {
    /** Reads whole numbers as longs, as Cypher has them. */
    static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.USE_LONG_FOR_INTS);

    private Settings() {}

    /** A property that is set to the empty string counts as not set. */
    static String text(String name, String otherwise) {
        String value = System.getProperty(name, "");
        return value.isEmpty() ? otherwise : value;
    }

    static int number(String name, int otherwise) {
        return Integer.parseInt(text(name, Integer.toString(otherwise)));
    }

    static List<String> list(String name, String otherwise) {
        return List.of(text(name, otherwise).split(",", -1));
    }

    static boolean selects(String caseName) {
        return Pattern.compile(text("cases", "")).matcher(caseName).find();
    }

    static boolean runsPeers() {
        return Boolean.parseBoolean(text("peers", "true"));
    }

    /** Keys that are added to every call. */
    static Map<String, Object> keys() {
        try {
            return JSON.readValue(text("keys", "{}"), new TypeReference<>() {});
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("The property keys must be a JSON object", e);
        }
    }

    static Path stores() {
        return Path.of(text("stores", "target/stores")).toAbsolutePath();
    }
}

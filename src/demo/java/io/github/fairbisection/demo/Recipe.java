package io.github.fairbisection.demo;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A file of {@code cypher/}: a title in its first comment line, then statements, each below its own comment. */
public record Recipe(String name, String title, List<Step> steps) {
    public static final Path FOLDER = Path.of("cypher");
    public static final Path CSV_FOLDER = FOLDER.resolve("import");

    private static final String COMMENT = "//";
    private static final String PARAMETERS = ":param ";

    /** One statement, and the comment that explains it. */
    public record Step(String explanation, String statement) {
        /** Whether this is the client's command {@code :param}, which holds a recipe's names. */
        public boolean setsParameters() {
            return statement.startsWith(PARAMETERS);
        }

        /** The statement, or for {@code :param} one that returns its map in the column {@code parameters}. */
        public String cypher() {
            return setsParameters()
                    ? "RETURN " + statement.substring(PARAMETERS.length()) + " AS parameters"
                    : statement;
        }
    }

    /** All recipes, in the order of their numbers. */
    public static List<Recipe> all() {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".cypher"))
                    .sorted()
                    .map(Recipe::read)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The recipe whose file has this name between its number and its extension. */
    public static Recipe named(String name) {
        return all().stream()
                .filter(recipe -> recipe.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No recipe is named " + name));
    }

    /** Parts a script at each semicolon that ends a line. */
    public static List<Step> steps(String script) {
        return Arrays.stream(script.split("(?m);\\s*$"))
                .filter(text -> !text.isBlank())
                .map(Recipe::step)
                .toList();
    }

    private static Recipe read(Path file) {
        try {
            String[] titleAndScript = Files.readString(file).split("\\R", 2);
            String name = file.getFileName().toString().replaceAll("^\\d+-|\\.cypher$", "");
            return new Recipe(name, uncomment(titleAndScript[0]), steps(titleAndScript[1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Step step(String text) {
        List<String> lines = text.strip().lines().toList();
        return new Step(
                lines.stream()
                        .takeWhile(Recipe::isComment)
                        .map(Recipe::uncomment)
                        .collect(joining(" ")),
                lines.stream().dropWhile(Recipe::isComment).collect(joining("\n")));
    }

    private static boolean isComment(String line) {
        return line.startsWith(COMMENT);
    }

    private static String uncomment(String line) {
        return line.substring(COMMENT.length()).strip();
    }
}

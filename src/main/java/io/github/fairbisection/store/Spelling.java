package io.github.fairbisection.store;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.neo4j.graphdb.Entity;

/** Finds the name that a misspelt one most likely stands for. */
public final class Spelling {
    /** Two names are near if they differ by at most one typing error, or slip, per this many letters. */
    private static final int LETTERS_FOR_A_SLIP = 3;

    /** What people put between several names in one string, as in {@code 'KNOWS|LIKES'}. */
    private static final Pattern SEPARATORS = Pattern.compile("[|,;:\\s]+");

    /**
     * An error lists up to this many of the names that exist. The list is long, so that the intended name is likely to
     * be in it.
     */
    private static final int MOST_OFFERED = 50;

    private Spelling() {}

    /** The sentences that say that nothing selected has a property, and offer the properties of a sample instead. */
    public static String noneHas(String argument, String property, String noun, List<? extends Entity> sample) {
        Set<String> known = new TreeSet<>();
        sample.forEach(entity -> entity.getPropertyKeys().forEach(known::add));
        return "`" + argument + "` names the property " + Values.show(property) + ", which no selected " + noun
                + " has. "
                + (known.isEmpty() ? "Set it first." : suggest(property, known, "properties that they have"));
    }

    /** A sentence that offers the near match, or else lists the names that exist, which are called {@code plural}. */
    public static String suggest(String name, Collection<String> known, String plural) {
        List<String> parts =
                SEPARATORS.splitAsStream(name).filter(part -> !part.isEmpty()).toList();
        if (parts.size() > 1 && known.containsAll(parts)) {
            return "Where several are allowed, pass a list: " + Values.show(parts) + ".";
        }
        List<String> sorted = known.stream().sorted().toList();
        return nearest(name, sorted.stream())
                .filter(nearest -> isNear(name, nearest))
                .map(Spelling::offer)
                .orElseGet(() -> sorted.isEmpty()
                        ? "There are no " + plural + " yet: load the data first."
                        : "Use one of the " + plural + ": " + Values.showEach(sorted, MOST_OFFERED) + ".");
    }

    static String offer(String match) {
        return "Did you mean " + Values.show(match) + "?";
    }

    /**
     * The key or property that this name misspells by at most two slips, or shortens. The test is strict, because many
     * share a part such as "Property" or "fair".
     */
    public static Optional<String> nearKey(String name, List<String> keys) {
        return nearest(name, keys.stream()).filter(key -> isNear(name, key) && slips(fold(name), fold(key)) <= 2);
    }

    /** The known name that is closest to the given one, however far that is. Near matches come first. */
    public static Optional<String> nearest(String name, Stream<String> known) {
        record Ranked(String name, boolean isFar, double slips) {}
        return known.map(other -> new Ranked(other, !isNear(name, other), slips(fold(name), fold(other))))
                .min(Comparator.comparing(Ranked::isFar).thenComparingDouble(Ranked::slips))
                .map(Ranked::name);
    }

    private static boolean isNear(String name, String other) {
        String a = fold(name);
        String b = fold(other);
        return isPart(a, b) || distance(a, b) <= Math.max(a.length(), b.length()) / LETTERS_FOR_A_SLIP;
    }

    /**
     * The edit distance d, except that it is {@code 2 - 1 / d} where one name contains the other. A shortened name thus
     * ranks between one slip and two.
     */
    private static double slips(String a, String b) {
        int distance = distance(a, b);
        return isPart(a, b) && distance > 1 ? 2 - 1.0 / distance : distance;
    }

    private static boolean isPart(String a, String b) {
        return Math.min(a.length(), b.length()) > LETTERS_FOR_A_SLIP && (a.contains(b) || b.contains(a));
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
    private static int distance(String a, String b) {
        int[][] rows = new int[3][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int[] row = rows[i % 3];
            int[] above = rows[(i + 2) % 3];
            int[] twoAbove = rows[(i + 1) % 3];
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                    continue;
                }
                int replace = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
                }
            }
        }
        return rows[a.length() % 3][b.length()];
    }
}

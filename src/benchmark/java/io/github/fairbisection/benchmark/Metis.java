package io.github.fairbisection.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs {@code gpmetis}, whose split need not be fair. With {@code epsilon} it uses its default method. Without, it uses
 * recursive bisection and a constraint for each group, as tight as the group's size allows.
 */
final class Metis implements Peer {
    private static final Pattern PRINTED = Pattern.compile("(?s)Edgecut: (\\d+).*Partitioning:\\s+([0-9.]+) sec");

    @Override
    public String name() {
        return "METIS";
    }

    @Override
    public Answer solve(Case problem, int seeds) throws IOException, InterruptedException {
        Network network = problem.network().get();
        List<List<Integer>> groups = network.groups(problem.colours());
        List<String> method = problem.config().get("epsilon") instanceof Double epsilon
                ? List.of("-ptype=kway", "-ufactor=" + Math.round(1000 * epsilon))
                : List.of("-ptype=rb", "-ubvec=" + tolerances(groups, problem.sides()));
        Path input = Files.createTempFile("fair-bisection", ".graph");
        try {
            Files.write(input, lines(network, groups));
            double cut = 0;
            double millis = 0;
            for (int seed = 1; seed <= seeds; seed++) {
                Process process = new ProcessBuilder(
                                "gpmetis",
                                method.get(0),
                                method.get(1),
                                "-nooutput",
                                "-seed=" + seed,
                                input.toString(),
                                Long.toString(problem.sides()))
                        .redirectErrorStream(true)
                        .start();
                String output = new String(process.getInputStream().readAllBytes(), UTF_8);
                Matcher printed = PRINTED.matcher(output);
                if (process.waitFor() != 0 || !printed.find()) {
                    throw new IOException("gpmetis failed:\n" + output);
                }
                cut += Double.parseDouble(printed.group(1)) / seeds;
                millis += 1000 * Double.parseDouble(printed.group(2)) / seeds;
            }
            return new Answer(cut, millis);
        } finally {
            Files.delete(input);
        }
    }

    private static String tolerances(List<List<Integer>> groups, long sides) {
        return groups.isEmpty()
                ? "1.001"
                : groups.stream()
                        .map(group -> (Math.ceil((double) group.size() / sides) + 0.01) * sides / group.size())
                        .map(tolerance -> String.format(Locale.ROOT, "%.5f", Math.max(1.001, tolerance)))
                        .collect(Collectors.joining(" "));
    }

    /** The graph in METIS's format, without weights on its edges. The public graphs have no loops or parallels. */
    private static List<CharSequence> lines(Network network, List<List<Integer>> groups) {
        List<StringBuilder> rows = Stream.generate(() -> new StringBuilder("0 ".repeat(groups.size())))
                .limit(network.nodes.size())
                .toList();
        for (int group = 0; group < groups.size(); group++) {
            for (int node : groups.get(group)) {
                rows.get(node).setCharAt(2 * group, '1');
            }
        }
        for (long[] tie : network.ties) {
            rows.get((int) tie[0]).append(tie[1] + 1).append(' ');
            rows.get((int) tie[1]).append(tie[0] + 1).append(' ');
        }
        List<CharSequence> lines = new ArrayList<>(rows);
        lines.add(0, rows.size() + " " + network.ties.size() + (groups.isEmpty() ? "" : " 010 " + groups.size()));
        return lines;
    }
}

package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs the benchmark's sections. System properties steer it, as docs/internals/development.md describes. */
public final class Main {
    private Main() {}

    private static Map<String, Section> sections() {
        Map<String, Section> sections = new LinkedHashMap<>();
        Family.OF_THE_SEARCH.forEach(family -> sections.put(family.name(), family));
        sections.put("net", new NetSection(false));
        sections.put("shortNet", new NetSection(true));
        sections.put("conflicts", PuzzleSections::conflicts);
        Map<String, Object> exact = Map.of("method", "exact", "concurrency", 1L);
        sections.put(
                "proofs", new Family("proofs", Family.table("proofs", "optimum", exact), "default", 1, new Highs()));
        Map<String, Object> bound = Map.of("method", "bound", "timeLimitSeconds", 10L);
        sections.put("bounds", new Family("bounds", Family.table("cuts", "best", bound), "default", 1, null));
        sections.put("threads", new ThreadsSection());
        sections.put("memory", new MemorySection());
        sections.put("stopping", new StoppingSection());
        sections.put("tradeoffs", new TradeoffsSection());
        sections.put("experiment", new ExperimentSection());
        sections.put("readers", new ReadersSection());
        sections.put("training", new TrainingSection());
        return sections;
    }

    public static void main(String[] args) {
        Map<String, Section> sections = sections();
        // The nets repeat other sections, so they run only when they are named.
        List<String> names = Settings.list(
                "sections",
                sections.keySet().stream()
                        .filter(name -> !(sections.get(name) instanceof NetSection))
                        .collect(Collectors.joining(",")));
        if (!sections.keySet().containsAll(names)) {
            System.err.println("The sections are " + sections.keySet());
            System.exit(2);
        }
        int status = 0;
        try {
            String shared = Settings.text("shared", "");
            Path data =
                    shared.isEmpty() ? GeneratedCases.write() : Path.of(shared).toRealPath();
            for (String name : names) {
                System.out.printf("%n## %s%n", name);
                run(sections.get(name), data, shared.isEmpty());
            }
        } catch (Exception e) {
            e.printStackTrace();
            status = 1;
        }
        // The embedded database would keep the JVM alive.
        System.exit(status);
    }

    /** On generated graphs, a section is left out if it needs a public graph or a program that is not installed. */
    private static void run(Section section, Path data, boolean isGenerated) throws Exception {
        try {
            section.run(data);
        } catch (IOException e) {
            boolean isAbsent = e instanceof NoSuchFileException
                    || String.valueOf(e.getMessage()).startsWith("Cannot run program");
            if (!isGenerated || !isAbsent) {
                throw e;
            }
            System.out.printf("%nLeft out, for want of a public graph or a peer: %s%n", e.getMessage());
        }
    }
}

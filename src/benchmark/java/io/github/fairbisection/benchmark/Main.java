package io.github.fairbisection.benchmark;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the benchmark's sections. System properties steer it, as docs/internals/development.md describes. */
public final class Main {
    private static final String BOTH = "fast,default";

    private Main() {}

    private static Map<String, Section> sections() {
        Map<String, Object> district =
                Map.of("nodeWeightProperty", "population", "balanceSums", Map.of("population", 0.005));
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("cuts", table("cuts", "best", Map.of(), new Comparison(BOTH, 3, new Metis())));
        sections.put("large", table("large", "", Map.of("epsilon", 0.03), new Comparison(BOTH, 3, new Metis())));
        sections.put("meshes", table("meshes", "best", Map.of(), new Comparison(BOTH, 3, new Metis())));
        sections.put("known", table("known", "known", Map.of(), new Comparison(BOTH, 3, null)));
        sections.put("districts", table("districts", "optimum", district, new Comparison("strong", 1, null)));
        sections.put("items", table("shared_nodes", "best", Map.of(), new Comparison("default", 3, null)));
        sections.put("keys", new KeysSection());
        sections.put("hard", PuzzleSections::hard);
        sections.put("conflicts", PuzzleSections::conflicts);
        Map<String, Object> exact = Map.of("method", "exact", "concurrency", 1L);
        sections.put("proofs", table("proofs", "optimum", exact, new Comparison("default", 1, new Highs())));
        Map<String, Object> bound = Map.of("method", "bound", "timeLimitSeconds", 10L);
        sections.put("bounds", table("cuts", "best", bound, new Comparison("default", 1, null)));
        sections.put("threads", new ThreadsSection());
        sections.put("memory", new MemorySection());
        sections.put("stopping", new StoppingSection());
        sections.put("tradeoffs", new TradeoffsSection());
        sections.put("experiment", new ExperimentSection());
        sections.put("readers", new ReadersSection());
        sections.put("training", new TrainingSection());
        return sections;
    }

    private static Section table(String table, String bestColumn, Map<String, Object> keys, Comparison comparison) {
        return data -> comparison.run(Case.ofTable(data, table, bestColumn, keys));
    }

    public static void main(String[] args) {
        Map<String, Section> sections = sections();
        List<String> names = Settings.list("sections", String.join(",", sections.keySet()));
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

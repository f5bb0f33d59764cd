package io.github.fairbisection.explain;

import io.github.fairbisection.model.Names;
import io.github.fairbisection.model.Problem;
import io.github.fairbisection.model.constraint.Conflict;
import io.github.fairbisection.model.constraint.Constraint.Kind;
import io.github.fairbisection.model.constraint.Counts;
import io.github.fairbisection.model.constraint.Demand;
import io.github.fairbisection.solver.Options;
import io.github.fairbisection.solver.Outcome;
import io.github.fairbisection.solver.Reasons;
import io.github.fairbisection.solver.Status;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words why there is no fair split: the demands that conflict or that were missed, and the remedies that can help. */
record NoSplitMessage(Problem problem, Options options, Outcome outcome, Reasons.NoSplit noSplit, Names names) {
    /** A message names this many demands of one rule that links nodes, so that a chain can be followed. */
    private static final int MOST_LINKS = 100;

    /**
     * A message names this many demands of any other kind. If there are more, it names the first few and counts the
     * rest.
     */
    private static final int MOST_OF_A_KIND = 12;

    private static final int FIRST_FEW = 3;
    private static final List<String> NUMBERS =
            List.of("two", "three", "four", "five", "six", "seven", "eight", "nine");

    /** The sentence that goes with a widened split. Another warning says which windows that split misses. */
    String besideWidenedSplit() {
        Conflict conflict = noSplit.conflict();
        return conflict == null ? "No fair split was found, but none is ruled out." : verdict(conflict);
    }

    /**
     * The message of a call that returns no split: the reason, and then the remedies. A remedy is stated as sure only
     * if a split is at hand that bears it out.
     */
    String withoutSplit(OutcomeWarnings.NearestCut nearestCut) {
        Conflict conflict = noSplit.conflict();
        long missed = missed().count();
        List<String> sentences = new ArrayList<>();
        if (conflict != null) {
            sentences.add(verdict(conflict));
            sentences.addAll(othersTooSmall(conflict));
            sentences.add(advice(conflict));
        } else if (outcome.status() == Status.NO_EXACT_SPLIT) {
            sentences.add("At `epsilon: 0` no fair split "
                    + (problem.maxCut() == Problem.NO_MAX_CUT ? "exists" : "stays within `maxCut`")
                    + ", and none was found in the wider windows.");
        } else {
            sentences.add(
                    "No fair split was found" + (missed > 0 ? "" : " within `maxCut`") + ", but none is ruled out.");
        }
        if (missed == 0) {
            sentences.add("The best fair split found cuts " + nearestCut.text() + ": raise `maxCut` to that.");
        } else if (conflict == null) {
            sentences.add("The best attempt missed " + Phrases.count(missed, "demand") + ": "
                    + String.join("; ", clauses(missed(), MOST_OF_A_KIND)) + ".");
        }
        sentences.addAll(new Remedies(problem, options, outcome)
                .sentences(conflict == null ? missed().limit(MOST_LINKS).toList() : conflict.demands()));
        if (noSplit.rulesCanHold() && missed > 0) {
            changeThatWidens(nearestCut.fitsMaxCut())
                    .ifPresent(change -> sentences.add(change
                            + " the call returns a split that obeys every rule, and misses some windows if it must."));
        }
        return String.join(" ", sentences);
    }

    /** What the caller must change to get the best attempt as a widened split. */
    private Optional<String> changeThatWidens(boolean fitsMaxCut) {
        if (fitsMaxCut) {
            return options.widen() ? Optional.empty() : Optional.of("With `widen: true`");
        }
        return Optional.of(options.widen() ? "Without `maxCut`" : "With `widen: true` and without `maxCut`");
    }

    private String verdict(Conflict conflict) {
        List<String> clauses = clauses(conflict.demands().stream(), MOST_LINKS);
        int last = clauses.size() - 1;
        if (last > 0) {
            return "No fair split exists: " + String.join(", and ", clauses.subList(0, last)) + ", but "
                    + clauses.get(last) + ".";
        }
        int[] heavy = conflict.heavyNodes();
        String because = heavy.length == 0
                ? conflict.demands().size() == 1 ? ", which no split achieves" : ""
                : ", but " + Names.list(heavy, names.node(), "and")
                        + (heavy.length == 1 ? " fits on no side" : " do not all fit");
        return "No fair split exists: " + clauses.get(0) + because + ".";
    }

    private static String advice(Conflict conflict) {
        int count = conflict.demands().size();
        if (!conflict.isMinimal()) {
            return "There was no time to make sure that each of these is needed, so dropping one may not be enough.";
        }
        String which = count == 1
                ? "or loosen this demand"
                : "one of these " + (count - 2 < NUMBERS.size() ? NUMBERS.get(count - 2) : Phrases.number(count));
        return "Drop " + which + ". That ends this conflict, though there may be others.";
    }

    private Stream<Demand> missed() {
        return problem.brokenBy(noSplit.nearest().sides());
    }

    /** Each group that has too few nodes for its windows is a conflict by itself, so one message names them all. */
    private List<String> othersTooSmall(Conflict conflict) {
        Counts counts = problem.counts();
        int[] others = counts.tooSmall()
                .filter(group -> !conflict.demands().contains(new Demand(counts, group)))
                .toArray();
        return others.length == 0
                ? List.of()
                : List.of("There are also too few nodes for the windows of "
                        + Names.list(others, group -> counts.describe(group, names), "and") + ".");
    }

    /**
     * A clause for each demand. The rules that keep nodes together come first, so that the sentence ends with the
     * demands that contradict them.
     */
    private List<String> clauses(Stream<Demand> demands, int mostLinks) {
        Map<Kind, List<Demand>> byKind = new TreeMap<>(
                Comparator.comparing((Kind kind) -> !ties(kind)).thenComparing(Comparator.naturalOrder()));
        Map<Kind, Long> counts = new EnumMap<>(Kind.class);
        demands.forEach(demand -> {
            Kind kind = demand.kind();
            if (counts.merge(kind, 1L, Long::sum) <= MOST_LINKS + 1) {
                byKind.computeIfAbsent(kind, first -> new ArrayList<>()).add(demand);
            }
        });
        List<String> clauses = new ArrayList<>();
        byKind.forEach((kind, ofKind) -> {
            int most = ties(kind) || kind == Kind.APART ? mostLinks : MOST_OF_A_KIND;
            List<Demand> named = ofKind.size() > most ? ofKind.subList(0, FIRST_FEW) : inChainOrder(ofKind);
            named.forEach(demand -> clauses.add(demand.words(names)));
            long more = counts.getOrDefault(kind, 0L) - named.size();
            if (more > 0) {
                clauses.add("there are " + Phrases.number(more) + " more such demands");
            }
        });
        return clauses;
    }

    private static boolean ties(Kind kind) {
        return kind == Kind.TOGETHER || kind == Kind.TOGETHER_PROPERTY || kind == Kind.MIN_NEIGHBOURS;
    }

    /**
     * Orders the demands as a chain, such as "a stays with b, b stays with c". One demand leads to another if they
     * share a node.
     */
    private static List<Demand> inChainOrder(List<Demand> demands) {
        List<Demand> left = new ArrayList<>(demands);
        List<Demand> chain = new ArrayList<>();
        while (!left.isEmpty()) {
            Demand next = left.stream()
                    .filter(each -> !chain.isEmpty() && leadsTo(chain.get(chain.size() - 1), each))
                    .findFirst()
                    .or(() -> left.stream()
                            .filter(each -> left.stream().noneMatch(other -> leadsTo(other, each)))
                            .findFirst())
                    .orElse(left.get(0));
            left.remove(next);
            chain.add(next);
        }
        return chain;
    }

    private static boolean leadsTo(Demand from, Demand to) {
        IntList onward = from.constraint().onward(from.number());
        return !from.equals(to) && IntStream.of(to.origin().nodes()).limit(2).anyMatch(onward::contains);
    }
}

package io.github.fairbisection.procedure.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keys that users know from Graph Data Science and METIS, each with advice on what to pass here instead. */
public final class ForeignKeys {
    private static final Pattern NAME = Pattern.compile("`(\\w+)[^`]*`");
    private static final Map<String, String> ADVICE = new HashMap<>();

    static {
        advise("Pass the labels as the argument `nodes`.", "nodeLabels nodeLabel nodeProjection nodeQuery graphName");
        advise(
                "Pass the types as the argument `relationships`.",
                "relationshipTypes relationshipType relationshipProjection relationshipQuery");
        advise(
                "Pass the properties to be fair to as the argument `colour`, and numbers as `balanceSums`.",
                "nodeProperties nodeProperty featureProperties ncon color colour");
        advise(
                "Pass the number of sides as the argument `sides` of fair.partition, or as `clusters` of fair.experiment.",
                "k nparts numParts partitions communityCount numberOfCommunities");
        advise("The room that a side has is `epsilon`, as in 0.03 for 3%.", "ufactor ubvec imbalance");
        advise(
                "How long the search goes on is `effort`. If you meant the room that a side has, that is `epsilon`.",
                "tolerance");
        advise("The sides' proportions are `shares`.", "tpwgts");
        advise("A node's weight is `nodeWeightProperty`, and further weights are `balanceSums`.", "vwgt");
        advise("A relationship's weight is `relationshipWeightProperty`.", "adjwgt relationshipProperties");
        advise("Did you mean `relationshipWeightProperty`? A node's is `nodeWeightProperty`.", "weightProperty weight");
        advise("To keep each side in one piece, pass `connected: true`.", "contig contiguous");
        advise("The least size of a side is `minSize`.", "minCommunitySize minCommunitySizes minComponentSize");
        advise("The largest size of a side is `maxSize`.", "maxCommunitySize");
        advise(
                "The amount of work is `effort`, and its limit is `timeLimitSeconds`.",
                "maxIterations iterations maxLevels numberOfRestarts vnsMaxNeighborhoodOrder niter ncuts");
        advise("The way to solve is `method`.", "ptype ctype iptype rtype");
        advise("The cut is always what is made small; `via` counts shared nodes instead.", "objtype vsize minconn");
        advise("The number of threads is `concurrency`.", "readConcurrency writeConcurrency");
        advise("There is no graph in memory to mutate: write to a `writeProperty`, or stream.", "mutateProperty");
        advise("Direction does not matter to the cut. For `minNeighbours` it is `neighbourDirection`.", "orientation");
        advise("Remove it: SHOW TRANSACTIONS shows a call and its progress.", "jobId logProgress dbglvl");
        advise("Remove it: sides are always numbered from 0.", "consecutiveIds numbering");
        advise("Remove it: a call always keeps to the memory limits.", "sudo");
    }

    private ForeignKeys() {}

    /**
     * A sentence on what to do instead, if the key belongs to Graph Data Science or METIS, and if the procedure takes
     * all that the sentence names.
     */
    public static Optional<String> advice(String key, List<String> accepted) {
        List<String> taken = new ArrayList<>(accepted);
        taken.addAll(
                accepted.contains("shares")
                        ? List.of("nodes", "relationships", "colour", "sides", "clusters")
                        : List.of("nodes", "relationships"));
        return Optional.ofNullable(ADVICE.get(key.toLowerCase(Locale.ROOT)))
                .filter(advice -> NAME.matcher(advice).results().allMatch(name -> taken.contains(name.group(1))));
    }

    private static void advise(String advice, String keys) {
        for (String key : keys.split(" ", -1)) {
            ADVICE.put(key.toLowerCase(Locale.ROOT), advice);
        }
    }
}

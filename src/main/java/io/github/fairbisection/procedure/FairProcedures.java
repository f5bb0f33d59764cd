package io.github.fairbisection.procedure;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.procedure.config.Keys;
import io.github.fairbisection.procedure.csv.Table;
import io.github.fairbisection.procedure.draw.Picture;
import io.github.fairbisection.procedure.keys.SplitArguments;
import io.github.fairbisection.procedure.memory.CallMemory;
import io.github.fairbisection.procedure.memory.HeapBudget;
import io.github.fairbisection.procedure.memory.TransactionMemory;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;

/**
 * The {@code fair.*} procedures. Most arguments are declared as any value, so that we can word their errors. The
 * procedures that only read are marked as not thread-safe. That keeps them out of Cypher's parallel runtime, whose
 * workers lack the caller's full transaction. All are eager, so that each sees every earlier write of its query and no
 * later one.
 */
public final class FairProcedures extends TransactionMemory {
    private static final String NODES = "A label, a list of labels, '*', or a list of nodes.";
    private static final String RELATIONSHIPS = "A type, a list of types, '*', a list of relationships, or a list of"
            + " [node, node] or [node, node, weight]. Direction is ignored.";
    private static final String COLOUR =
            "A property, a list of properties, or null. Each value of each property is a group.";
    private static final String SIDES = "The number of sides, from 2 to 65536, or a list of their names.";
    private static final String READ_CONFIG = "Any of " + Keys.OF_SPLIT + ".";
    private static final String WRITE_CONFIG = "Any of " + Keys.OF_WRITE + ".";
    private static final String DRAW_CONFIG = "Any of " + Keys.OF_DRAW + ".";
    private static final String SIDE_PROPERTY = "The property that holds each node's side.";
    private static final String BISECTS =
            "Splits the nodes in two, so that every group is shared out fairly and few relationships are cut.";
    private static final String PARTITIONS =
            "Splits the nodes into sides, so that every group is shared out fairly and few relationships are cut.";
    private static final String WRITES = " Writes each node's side to `fairSide`, and returns a summary.";
    private static final String STREAMS = " Returns each node with its side, and writes nothing.";
    private static final String SUMMARIZES = " Returns a summary, and writes nothing.";

    @Context
    public Transaction tx;

    @Context
    public TerminationGuard guard;

    @Context
    public StatusDetailsAccessor status;

    @Procedure(name = "fair.bisection", mode = Mode.WRITE, eager = true)
    @Description(BISECTS + WRITES)
    public Stream<Rows.Written> bisection(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "config", defaultValue = "{}", description = WRITE_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::write, new SplitArguments(nodes, relationships, colour, 2, config));
    }

    @Procedure(name = "fair.bisection.write", mode = Mode.WRITE, eager = true)
    @Description(BISECTS + WRITES + " The same as fair.bisection.")
    public Stream<Rows.Written> bisectionWrite(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "config", defaultValue = "{}", description = WRITE_CONFIG) @Nullable
                    Map<String, Object> config) {
        return bisection(nodes, relationships, colour, config);
    }

    @NotThreadSafe
    @Procedure(name = "fair.bisection.stream", mode = Mode.READ, eager = true)
    @Description(BISECTS + STREAMS)
    public Stream<Rows.NodeSide> bisectionStream(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "config", defaultValue = "{}", description = READ_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::stream, new SplitArguments(nodes, relationships, colour, 2, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.bisection.stats", mode = Mode.READ, eager = true)
    @Description(BISECTS + SUMMARIZES)
    public Stream<Rows.Stats> bisectionStats(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "config", defaultValue = "{}", description = READ_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::stats, new SplitArguments(nodes, relationships, colour, 2, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.bisection.estimate", mode = Mode.READ, eager = true)
    @Description("Estimates the memory that fair.bisection needs to read and to search.")
    public Stream<Rows.Estimate> bisectionEstimate(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "config", defaultValue = "{}", description = READ_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::estimate, new SplitArguments(nodes, relationships, colour, 2, config));
    }

    @Procedure(name = "fair.partition", mode = Mode.WRITE, eager = true)
    @Description(PARTITIONS + WRITES)
    public Stream<Rows.Written> partition(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sides", description = SIDES) @Nullable Object sides,
            @Name(value = "config", defaultValue = "{}", description = WRITE_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::write, new SplitArguments(nodes, relationships, colour, sides, config));
    }

    @Procedure(name = "fair.partition.write", mode = Mode.WRITE, eager = true)
    @Description(PARTITIONS + WRITES + " The same as fair.partition.")
    public Stream<Rows.Written> partitionWrite(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sides", description = SIDES) @Nullable Object sides,
            @Name(value = "config", defaultValue = "{}", description = WRITE_CONFIG) @Nullable
                    Map<String, Object> config) {
        return partition(nodes, relationships, colour, sides, config);
    }

    @NotThreadSafe
    @Procedure(name = "fair.partition.stream", mode = Mode.READ, eager = true)
    @Description(PARTITIONS + STREAMS)
    public Stream<Rows.NodeSide> partitionStream(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sides", description = SIDES) @Nullable Object sides,
            @Name(value = "config", defaultValue = "{}", description = READ_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::stream, new SplitArguments(nodes, relationships, colour, sides, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.partition.stats", mode = Mode.READ, eager = true)
    @Description(PARTITIONS + SUMMARIZES)
    public Stream<Rows.Stats> partitionStats(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sides", description = SIDES) @Nullable Object sides,
            @Name(value = "config", defaultValue = "{}", description = READ_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::stats, new SplitArguments(nodes, relationships, colour, sides, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.partition.estimate", mode = Mode.READ, eager = true)
    @Description("Estimates the memory that fair.partition needs to read and to search.")
    public Stream<Rows.Estimate> partitionEstimate(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sides", description = SIDES) @Nullable Object sides,
            @Name(value = "config", defaultValue = "{}", description = READ_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::estimate, new SplitArguments(nodes, relationships, colour, sides, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.audit", mode = Mode.READ, eager = true)
    @Description("Judges a stored split, whatever made it: whether it is fair, what it violates, and its cut.")
    public Stream<Rows.Audit> audit(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sideProperty", description = SIDE_PROPERTY) @Nullable String sideProperty,
            @Name(value = "config", defaultValue = "{}", description = "Any of " + Keys.OF_AUDIT + ".") @Nullable
                    Map<String, Object> config) {
        return call(call -> Audit.run(
                call, Audit.read(call, nodes, relationships, colour, sideProperty, new Config(config, Keys.OF_AUDIT))));
    }

    @NotThreadSafe
    @Procedure(name = "fair.tradeoffs", mode = Mode.READ, eager = true)
    @Description("Tells what each demand costs: the cut as asked, without each demand, and with a larger epsilon.")
    public Stream<Rows.Tradeoff> tradeoffs(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sides", description = SIDES) @Nullable Object sides,
            @Name(value = "config", defaultValue = "{}", description = READ_CONFIG) @Nullable
                    Map<String, Object> config) {
        return split(SplitCall::tradeoffs, new SplitArguments(nodes, relationships, colour, sides, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.explain", mode = Mode.READ, eager = true)
    @Description(
            "Tells for each node of a stored split its ties to each side, its distance from the cut, and how firmly it is on its side.")
    public Stream<Rows.Explanation> explain(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "sideProperty", description = SIDE_PROPERTY) @Nullable String sideProperty,
            @Name(value = "config", defaultValue = "{}", description = "Any of " + Keys.OF_EXPLAIN + ".") @Nullable
                    Map<String, Object> config) {
        return call(call -> Explain.run(call, nodes, relationships, colour, sideProperty, config));
    }

    @Procedure(name = "fair.experiment", mode = Mode.WRITE, eager = true)
    @Description(
            "Makes fair clusters, pairs them, and draws lots in each pair. Writes `fairArm`, `fairCluster` and `fairPair`. Called again, it only places new nodes.")
    public Stream<Rows.Experiment> experiment(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "colour", description = COLOUR) @Nullable Object colour,
            @Name(value = "config", defaultValue = "{}", description = "Any of " + Keys.OF_EXPERIMENT + ".") @Nullable
                    Map<String, Object> config) {
        return call(call -> Experiment.run(call, nodes, relationships, colour, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.effect", mode = Mode.READ, eager = true)
    @Description("Estimates from a stored experiment what treating everyone would change, with a 95% interval.")
    public Stream<Rows.Effect> effect(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(
                            value = "outcome",
                            description = "The property that holds each node's outcome: a number or a boolean.")
                    @Nullable
                    String outcome,
            @Name(value = "config", defaultValue = "{}", description = "Any of " + Keys.OF_EFFECT + ".") @Nullable
                    Map<String, Object> config) {
        return call(call -> Effect.run(call, nodes, relationships, outcome, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.draw", mode = Mode.READ, eager = true)
    @Description("Returns a stored split as virtual nodes and relationships, which Neo4j Browser draws.")
    public Stream<Picture> draw(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "sideProperty", description = SIDE_PROPERTY) @Nullable String sideProperty,
            @Name(value = "config", defaultValue = "{}", description = DRAW_CONFIG) @Nullable
                    Map<String, Object> config) {
        return call(call -> Draw.run(call, nodes, relationships, sideProperty, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.decomposition", mode = Mode.READ, eager = true)
    @Description(
            "Returns a tree decomposition whose bags no cut of at most k relationships can break, a row for each bag.")
    public Stream<Rows.Bag> decomposition(
            @Name(value = "nodes", description = NODES) @Nullable Object nodes,
            @Name(value = "relationships", description = RELATIONSHIPS) @Nullable Object relationships,
            @Name(value = "k", description = "The largest cut that matters, in relationships; at least 0.") @Nullable
                    Object k,
            @Name(value = "config", defaultValue = "{}", description = "Any of " + Keys.OF_DECOMPOSITION + ".")
                    @Nullable
                    Map<String, Object> config) {
        return call(call -> Decomposition.run(call, nodes, relationships, k, config));
    }

    @NotThreadSafe
    @Procedure(name = "fair.readCsv", mode = Mode.READ, eager = true)
    @Description("Reads a CSV file as a spreadsheet saves it, checks its cells, and returns a map for each row.")
    public Stream<Table> readCsv(
            @Name(value = "url", description = "A URL that LOAD CSV would open.") @Nullable String url,
            @Name(value = "columns", description = "A map from each column's name to its kind.") @Nullable
                    Map<String, Object> columns,
            @Name(value = "config", defaultValue = "{}", description = "Any of " + Keys.OF_CSV + ".") @Nullable
                    Map<String, Object> config) {
        return call(call -> ReadCsv.run(call, url, columns, config));
    }

    private <T> Stream<T> split(BiFunction<Call, SplitArguments, Stream<T>> mode, SplitArguments arguments) {
        return call(call -> mode.apply(call, arguments));
    }

    private <T> Stream<T> call(Function<Call, Stream<T>> body) {
        return new Call(tx, guard, status, new CallMemory(openAccount(), HeapBudget.OF_THIS_JVM)).run(body);
    }
}

package io.github.fairbisection.procedure;

import io.github.fairbisection.procedure.keys.Selection;
import io.github.fairbisection.procedure.memory.CallMemory;
import io.github.fairbisection.procedure.memory.Footprint;
import io.github.fairbisection.run.Host;
import io.github.fairbisection.run.MemoryLimitException;
import io.github.fairbisection.run.Run;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Reading;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.ties.WeightUnits;
import io.github.fairbisection.store.values.ColourSelection;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.StatusDetailsAccessor;
import org.neo4j.procedure.TerminationGuard;

/** One call of a procedure. It ties a {@link Run} to the caller's transaction, and words the errors about memory. */
final class Call implements Host {
    private final TerminationGuard guard;
    private final StatusDetailsAccessor status;
    private final CallMemory memory;
    private final Reading reading;
    private final long startNanos = System.nanoTime();
    private volatile LongFunction<Number> cutWeights = Long::valueOf;
    private volatile String stage = "";
    private Need need = new Need("The call", 0, "");

    private record Need(String task, long estimatedBytes, String alternative) {}

    Call(Transaction tx, TerminationGuard guard, StatusDetailsAccessor status, CallMemory memory) {
        this.guard = guard;
        this.status = status;
        this.memory = memory;
        this.reading = new Reading(tx, new Run(this, 1, Double.POSITIVE_INFINITY));
    }

    /** Runs the body of a procedure. The memory that the call still holds is given back when Neo4j closes the rows. */
    <T> Stream<T> run(Function<Call, Stream<T>> body) {
        boolean returned = false;
        try {
            Stream<T> rows = body.apply(this).onClose(memory::close);
            show("");
            returned = true;
            return rows;
        } catch (CallException e) {
            return fail(e);
        } catch (MemoryLimitException e) {
            throw refusal(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            throw refusal("Other work has filled the heap: retry later, or raise `server.memory.heap.max_size`.");
        } catch (RuntimeException e) {
            throw refusal(CallMemory.remedy(e).orElseThrow(() -> e));
        } finally {
            if (!returned) {
                memory.close();
            }
        }
    }

    Reading reading() {
        return reading;
    }

    CallMemory memory() {
        return memory;
    }

    long elapsedMillis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    /** Takes the memory that the selection is sure to need, before anything is read. */
    void secure(Selection selection, ColourSelection colour, ToLongFunction<Footprint> bytes) {
        Footprint least = Footprint.least(selection, colour);
        Footprint most = Footprint.most(selection, colour);
        explainNeed(most.task(), bytes.applyAsLong(most), "");
        memory.keep(bytes.applyAsLong(least));
    }

    /** Sets what an error about memory says from now on. {@code alternative} is a sentence, or empty. */
    void explainNeed(String task, long estimatedBytes, String alternative) {
        need = new Need(task, estimatedBytes, alternative);
        memory.forgetRefusal();
    }

    /** Does one of several like pieces of work. The progress starts with its name, and its memory is given back. */
    <T> T inStage(String name, Supplier<T> work) {
        long held = memory.used();
        stage = name + ": ";
        T result = work.get();
        stage = "";
        memory.release(memory.used() - held);
        return result;
    }

    /** From now on, the progress shows a cut in the stored weights instead of the solvers' units. */
    void weighIn(WeightUnits units) {
        cutWeights = units::report;
    }

    /** Gives back the memory of all that was read, except for the bytes that the result rows still need. */
    void holdOnly(long bytes) {
        cutWeights = Long::valueOf;
        memory.releaseAllBut(bytes);
    }

    @Override
    public void checkTermination() {
        guard.check();
    }

    @Override
    public void show(String text) {
        status.setStatusDetails(stage + text);
    }

    @Override
    public String describe(long cut) {
        return cutWeights.apply(cut).toString();
    }

    @Override
    public void reserve(long bytes) {
        memory.reserve(bytes);
    }

    @Override
    public void release(long bytes) {
        memory.release(bytes);
    }

    @Override
    public long available() {
        return memory.available();
    }

    /**
     * Throws an error so that its message arrives unchanged. Neo4j 5.26 reads the message of a procedure's exception as
     * a format string, which breaks on a percent sign. No release does so if the exception is thrown while the first
     * row is made.
     */
    private static <T> Stream<T> fail(CallException error) {
        if (String.valueOf(error.getMessage()).indexOf('%') < 0) {
            throw error;
        }
        return Rows.lazily(1, row -> {
            throw error;
        });
    }

    private CallException refusal(String remedy) {
        // The estimate leaves out the groups and any decomposition, so the refused amount can be larger.
        long refused = memory.lastRefused();
        if (Math.max(refused, need.estimatedBytes) == 0) {
            return CallException.memory("The call ran out of memory. " + remedy);
        }
        String amount = refused > need.estimatedBytes
                ? "at least " + Values.bytes(refused)
                : "an estimated " + Values.bytes(need.estimatedBytes);
        return CallException.memory(
                (need.task + " needs " + amount + " of memory. " + remedy + " " + need.alternative).strip());
    }
}

package io.github.fairbisection.procedure.keys;

import io.github.fairbisection.procedure.config.Config;
import io.github.fairbisection.store.CallException;
import io.github.fairbisection.store.Values;
import io.github.fairbisection.store.values.StoredExperiment;
import java.util.Objects;
import java.util.Set;

/** The keys that name the three properties of an experiment. */
public final class ExperimentKeys {
    private ExperimentKeys() {}

    public static StoredExperiment.Properties properties(Config config) {
        StoredExperiment.Properties names = new StoredExperiment.Properties(
                property("armProperty", "fairArm", config),
                property("clusterProperty", "fairCluster", config),
                property("pairProperty", "fairPair", config));
        if (Set.copyOf(names.all()).size() < names.all().size()) {
            throw CallException.argument(
                    "`armProperty`, `clusterProperty` and `pairProperty` must be three different properties, but are "
                            + Values.showEach(names.all()) + ".");
        }
        return names;
    }

    private static String property(String key, String usual, Config config) {
        return config.use(key, Objects.requireNonNullElse(config.property(key), usual));
    }
}

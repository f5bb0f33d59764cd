package io.github.fairbisection.procedure;

import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** {@code fair.version}. A test checks that it returns the version in {@code pom.xml}. */
public final class VersionFunction {
    @UserFunction("fair.version")
    @Description("The version of Fair Bisection.")
    public String version() {
        return "0.3.0";
    }
}

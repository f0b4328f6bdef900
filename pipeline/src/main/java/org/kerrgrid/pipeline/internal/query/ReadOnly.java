package org.kerrgrid.pipeline.internal.query;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ScriptTransformation;
import org.kerrgrid.BadInputException;
import scala.jdk.javaapi.CollectionConverters;

/** Refuses the parts of Spark's SQL that can write or delete files. */
final class ReadOnly {
    /** Statements that are not queries in Spark's grammar, but only read. */
    private static final Pattern DESCRIPTION = Pattern.compile("(?is)\\s*(desc|describe|show)\\s.*");

    /** Spark runs some statements in order to explain them. */
    private static final Pattern EXPLANATION =
            Pattern.compile("(?is)\\s*explain\\b\\s*(?:(?:logical|formatted|extended|codegen|cost)\\b)?(.*)");

    /** Functions that call any static method of Java. */
    private static final List<String> CALLS = List.of("reflect", "try_reflect", "java_method");

    private ReadOnly() {}

    /** Spark would run a statement such as INSERT as soon as it is given, so this check comes first. */
    static void requireStatement(SparkSession session, String sql) throws ParseException {
        FunctionRegistry functions = session.sessionState().functionRegistry();
        CollectionConverters.asJava(functions.listFunction()).stream()
                .filter(function -> CALLS.contains(function.funcName()))
                .forEach(functions::dropFunction);
        session.sessionState().sqlParser().parsePlan(sql);
        Matcher explanation = EXPLANATION.matcher(sql);
        String statement = explanation.matches() ? explanation.group(1) : sql;
        try {
            if (!DESCRIPTION.matcher(statement).matches()) {
                session.sessionState().sqlParser().parseQuery(statement.replaceFirst("[;\\s]+$", ""));
            }
        } catch (ParseException e) {
            throw new BadInputException(
                    "a grid can only be read; give a SELECT, DESCRIBE or SHOW statement, or EXPLAIN one of those", e);
        }
    }

    /** A query may pass its rows through a shell command, also in a subquery. */
    static void requireNoProgram(LogicalPlan plan) {
        if (plan.subqueriesAll().exists(ReadOnly::runsProgram) || runsProgram(plan)) {
            throw new BadInputException(
                    "a grid can only be read, and USING would run a program; pipe the answer into that instead");
        }
    }

    private static boolean runsProgram(LogicalPlan plan) {
        return plan.exists(ScriptTransformation.class::isInstance);
    }
}

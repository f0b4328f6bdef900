package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.query.Query;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.internal.RowReader;

class QueryTest extends Builds {
    private static GridDirectory directory;

    @BeforeAll
    static void writeAGridUnderAnAwkwardName(@TempDir Path parent) throws IOException {
        Path out = parent.resolve("a [grid] {1,2} 50%");
        GridWriter.write(out, grid(3), new ToySolver());
        directory = GridDirectory.open(out.toString());
        Path points = out.resolve("snapshots/000001/points");
        Files.copy(points.resolve("part-00000.parquet"), points.resolve("stray.parquet"));
    }

    @Test
    void tablesAreViewsThatCanBeJoined() throws IOException {
        StringWriter text = new StringWriter();
        Query query = query("""
                SELECT p, count(*), p > 10 AS far, '=1+1' AS note, max(energy_flux_inf) AS flux
                FROM points JOIN green USING (a, p, e, x) WHERE p IN (8, 20) GROUP BY p ORDER BY p DESC;
                """, Format.CSV);
        try (TableWriter csv = TableWriter.csv(text, query.columns())) {
            query.writeTo(csv);
        }
        assertThat(text.toString().lines())
                .containsExactly("p,count(1),far,note,flux", "20.0,3,true,'=1+1,", "8.0,3,false,'=1+1,");
    }

    @Test
    void parquetKeepsNumbersAndLists() throws IOException {
        Query query = query(
                "SELECT z1, 1.5 AS d, p < 9 AS near, array(a, p) AS pair FROM points WHERE p = 8", Format.PARQUET);
        try (TableWriter parquet = Format.PARQUET.open(temp.resolve("answer"), query.columns(), Map.of())) {
            query.writeTo(parquet);
        }
        try (RowReader rows = new RowReader(Storage.at(temp.toString()).input("answer"), query.columns())) {
            assertThat(rows.next()).isEqualTo(new Row(query.columns(), new Object[] {8 + 1e-6, 1.5, 1, List.of(0.5, 8.0)
            }));
            assertThat(rows.next()).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SELECT z2 FROM points | Did you mean",
                "SELECT * FROM amplitudes | The tables are points, multipoles, green",
                "SELEC 1 | SELEC",
                "INSERT OVERWRITE points SELECT * FROM points | can only be read",
                "WITH t AS (SELECT * FROM points) INSERT INTO points SELECT * FROM t | can only be read",
                "SELECT p / e FROM points | try_divide"
            })
    void aBadQueryIsBadInput(String sql, String message) {
        assertThatThrownBy(() -> {
                    Query query = query(sql, Format.CSV);
                    query.writeTo(TableWriter.csv(Writer.nullWriter(), query.columns()));
                })
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EXPLAIN EXECUTE IMMEDIATE \"INSERT OVERWRITE DIRECTORY '%s' USING csv SELECT 1\"",
                "explain cost /* */ EXECUTE IMMEDIATE \"INSERT OVERWRITE DIRECTORY '%s' USING csv SELECT 1\"",
                "EXECUTE IMMEDIATE \"INSERT OVERWRITE DIRECTORY '%s' USING csv SELECT 1\"",
                "SELECT TRANSFORM(p) USING 'touch %s/new' FROM points",
                "WITH t AS (SELECT TRANSFORM(p) USING 'touch %s/new' AS k FROM points) SELECT * FROM t",
                "SELECT (SELECT max(k) FROM (SELECT TRANSFORM(p) USING 'touch %s/new' AS k FROM points))",
                "SELECT reflect('java.lang.String', 'valueOf', '%s')"
            })
    void noQueryWrites(String sql, @TempDir Path folder) throws IOException {
        Path kept = Files.writeString(folder.resolve("kept"), "");
        assertThatThrownBy(() -> query(sql.formatted(folder), Format.CSV))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching("(?s).*(can only be read|resolve routine).*");
        assertThat(folder.toFile().list()).containsExactly(kept.getFileName().toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"EXPLAIN SELECT p FROM points", "explain formatted (SELECT 1);", "EXPLAIN DESCRIBE points"})
    void aQueryIsExplained(String sql) throws IOException {
        assertThat(query(sql, Format.CSV).columns()).extracting(Column::name).containsExactly("plan");
    }

    private static Query query(String sql, Format format) throws IOException {
        return Query.of(cluster(MASTER), directory, directory.require(null), sql, format);
    }
}

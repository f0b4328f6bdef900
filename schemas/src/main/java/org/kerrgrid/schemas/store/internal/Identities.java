package org.kerrgrid.schemas.store.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.kerrgrid.harmonics.SpheroidalHarmonic;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** The relations that the stored rows of one orbit must obey, written independently of the kernels. */
final class Identities {
    /** Allowed for rounding, as a share of the terms of a sum. */
    static final double ROUNDING = 1e-11;

    /** A value may be off by this many of its estimated errors. */
    static final double ERROR_BARS = 3;

    /** Allowed in a single mode, which carries no error estimate, as a share of its size. */
    private static final double SINGLE_MODE = 1e-6;

    private final Map<Table, List<Row>> rows;
    private final BiConsumer<Table, String> violations;
    private final Row point;

    private Identities(Map<Table, List<Row>> rows, BiConsumer<Table, String> violations) {
        this.rows = rows;
        this.violations = violations;
        point = of(Table.POINTS).get(0);
    }

    static void check(Map<Table, List<Row>> rows, BiConsumer<Table, String> violations) {
        Identities identities = new Identities(rows, violations);
        rows.keySet().forEach(identities::checkKeysAndNumbers);
        if (!Status.FAILED.label().equals(identities.point.get("status"))) {
            identities.checkFirstLaw();
            identities.checkFrequencies(Table.GREEN);
            identities.checkFrequencies(Table.AMPLITUDES);
            identities.checkGreenAgainstAmplitudes();
            identities.checkResonances();
            TransformationIdentities.check(
                    identities.point,
                    identities.of(Table.TRANSFORMATION),
                    text -> violations.accept(Table.TRANSFORMATION, text));
            if (!identities.point.isNull("energy_flux_inf")) {
                identities.checkBalance();
                identities.checkSums();
            }
        }
    }

    private List<Row> of(Table table) {
        return rows.getOrDefault(table, List.of());
    }

    private void checkKeysAndNumbers(Table table) {
        int keyColumns = table.key().size();
        Set<List<?>> keys = new HashSet<>();
        for (Row row : of(table)) {
            List<?> key = IntStream.range(0, keyColumns).mapToObj(row::get).toList();
            if (!keys.add(key)) {
                violations.accept(table, "the row " + key + " is there twice");
            }
            for (int i = 0; i < row.columns().size(); i++) {
                if (row.get(i) instanceof Double value && !Double.isFinite(value)) {
                    violations.accept(table, row.columns().get(i).name() + " is " + value);
                }
            }
        }
    }

    private void checkFirstLaw() {
        requireZero(
                Table.POINTS,
                "z0 = E − Ω·J",
                ROUNDING,
                value("z0"),
                -value("energy"),
                value("omega_r") * value("action_r"),
                value("omega_theta") * value("action_theta"),
                value("omega_phi") * value("action_phi"));
    }

    private void checkResonances() {
        for (Row row : of(Table.RESONANCES)) {
            requireZero(
                    Table.RESONANCES,
                    "d_n Ω_r + d_k Ω_θ = 0",
                    SINGLE_MODE,
                    row.getInt("d_n") * value("omega_r"),
                    row.getInt("d_k") * value("omega_theta"));
        }
    }

    private void checkBalance() {
        requireZero(
                Table.POINTS,
                "Ω·dJ/dt = −(energy flux)",
                fluxTolerance(),
                value("energy_flux_inf"),
                value("energy_flux_hor"),
                value("omega_r") * value("action_r_rate"),
                value("omega_theta") * value("action_theta_rate"),
                value("omega_phi") * value("action_phi_rate"));
        requireZero(
                Table.POINTS,
                "dJ_φ/dt = −(angular momentum flux)",
                fluxTolerance(),
                value("angular_momentum_flux_inf"),
                value("angular_momentum_flux_hor"),
                value("action_phi_rate"));
    }

    private void checkSums() {
        double total = value("energy_flux_inf");
        double overMultipoles = of(Table.MULTIPOLES).stream()
                .filter(row -> !row.isNull("energy_flux_inf"))
                .mapToDouble(row -> row.getDouble("energy_flux_inf"))
                .sum();
        requireZero(Table.MULTIPOLES, "Σ_l flux = flux", fluxTolerance(), total, -overMultipoles);
        // The table leaves out weak modes and the mirrors of m > 0, so it bounds the flux from below.
        double overModes = of(Table.AMPLITUDES).stream()
                .mapToDouble(row -> (row.getInt("m") > 0 ? 2 : 1) * waveFlux(row, "z_inf"))
                .sum();
        if (overModes > total * (1 + fluxTolerance())) {
            violations.accept(Table.AMPLITUDES, "the modes carry the flux " + overModes + ", more than all " + total);
        }
    }

    private void checkFrequencies(Table table) {
        double omegaR = value("omega_r");
        double omegaTheta = value("omega_theta");
        double omegaPhi = value("omega_phi");
        for (Row row : of(table)) {
            requireZero(
                    table,
                    "ω = mΩ_φ + kΩ_θ + nΩ_r",
                    ROUNDING,
                    -row.getDouble("omega"),
                    row.getInt("m") * omegaPhi,
                    row.getInt("k") * omegaTheta,
                    row.getInt("n") * omegaR);
        }
    }

    /** πω Im Ĝ_kk = F_inf + F_hor, for each mode with l = 2 that is in both tables. */
    private void checkGreenAgainstAmplitudes() {
        Map<List<Integer>, Row> waves = new HashMap<>();
        of(Table.AMPLITUDES).stream().filter(row -> row.getInt("l") == 2).forEach(row -> waves.put(harmonic(row), row));
        for (Row element : of(Table.GREEN)) {
            Row wave = waves.get(harmonic(element));
            if (wave != null
                    && element.getInt("l") == 2
                    && element.getInt("field_k") == element.getInt("k")
                    && element.getInt("field_n") == element.getInt("n")) {
                double scale = Math.PI * element.getDouble("omega");
                double infinity = waveFlux(wave, "z_inf");
                double horizon = horizonFactor(wave) * waveFlux(wave, "z_hor");
                double miss = Math.abs(scale * element.getDouble("green_im") - infinity - horizon);
                double size =
                        Math.abs(scale) * Math.hypot(element.getDouble("green_re"), element.getDouble("green_im"));
                if (!(miss <= SINGLE_MODE * (size + infinity + Math.abs(horizon)))) {
                    violations.accept(
                            Table.GREEN, "Im Ĝ misses the flux of the mode " + harmonic(wave) + " by " + miss);
                }
            }
        }
    }

    private static List<Integer> harmonic(Row mode) {
        return List.of(mode.getInt("m"), mode.getInt("k"), mode.getInt("n"));
    }

    /** The α of Teukolsky and Press (1974), which turns |Z_hor|²/(4πω²) into a flux. */
    private double horizonFactor(Row mode) {
        double a = value("a");
        double omega = mode.getDouble("omega");
        int m = mode.getInt("m");
        double c = a * omega;
        double lambda = SpheroidalHarmonic.of(mode.getInt("l"), m, c).lambda();
        double root = Math.sqrt((1 - a) * (1 + a));
        double horizon = 1 + root;
        double kappa = omega - m * a / (2 * horizon);
        double epsilon = root / (4 * horizon);
        double starobinsky = ((lambda + 2) * (lambda + 2) + 4 * c * (m - c)) * (lambda * lambda + 36 * c * (m - c))
                + (2 * lambda + 3) * 48 * c * (2 * c - m)
                + 144 * (omega * omega - c * c);
        return 256
                * Math.pow(2 * horizon, 5)
                * Math.pow(omega, 3)
                * kappa
                * (kappa * kappa + 4 * epsilon * epsilon)
                * (kappa * kappa + 16 * epsilon * epsilon)
                / starobinsky;
    }

    /** |Z|²/(4πω²). */
    private static double waveFlux(Row mode, String amplitude) {
        double strain = Math.hypot(mode.getDouble(amplitude + "_re"), mode.getDouble(amplitude + "_im"))
                / mode.getDouble("omega");
        return strain * strain / (4 * Math.PI);
    }

    private double fluxTolerance() {
        return ROUNDING + ERROR_BARS * value("flux_error");
    }

    private double value(String column) {
        return point.getDouble(column);
    }

    private void requireZero(Table table, String identity, double tolerance, double... terms) {
        double sum = 0;
        double scale = 0;
        for (double term : terms) {
            sum += term;
            scale += Math.abs(term);
        }
        if (!(Math.abs(sum) <= tolerance * scale)) {
            violations.accept(table, identity + " is violated by " + (float) (Math.abs(sum) / scale) + " of its terms");
        }
    }
}

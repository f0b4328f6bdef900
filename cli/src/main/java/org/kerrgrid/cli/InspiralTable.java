package org.kerrgrid.cli;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.State;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;

/** The columns of an inspiral. */
final class InspiralTable {
    private interface StateValue {
        @Nullable
        Double of(State state);
    }

    private record StateColumn(String name, String unit, String description, StateValue value) {}

    private static final List<StateColumn> NUMBERS = List.of(
            new StateColumn("t_seconds", "s", "time since the start", State::seconds),
            new StateColumn("t_over_m", "M", "time since the start; M is the initial mass", State::time),
            new StateColumn(
                    "a",
                    "1",
                    "spin, in units of the current mass",
                    s -> s.orbit().a()),
            new StateColumn(
                    "p",
                    "1",
                    "semi-latus rectum, in units of the current mass",
                    s -> s.orbit().p()),
            new StateColumn("e", "1", "eccentricity", s -> s.orbit().e()),
            new StateColumn(
                    "x", "1", "cosine of the inclination", s -> s.orbit().x()),
            new StateColumn("phi_r", "rad", "radial phase", s -> s.phases().r()),
            new StateColumn("phi_theta", "rad", "polar phase", s -> s.phases().theta()),
            new StateColumn("phi_phi", "rad", "azimuthal phase", s -> s.phases().phi()),
            new StateColumn("delta_mass", "M", "change of the black hole's mass", State::deltaMass),
            new StateColumn("delta_spin", "M²", "change of its angular momentum", State::deltaSpin),
            new StateColumn(
                    "omega_r",
                    "1/M",
                    "rate of the radial phase",
                    s -> s.frequencies().r()),
            new StateColumn(
                    "omega_theta",
                    "1/M",
                    "rate of the polar phase",
                    s -> s.frequencies().theta()),
            new StateColumn(
                    "omega_phi",
                    "1/M",
                    "rate of the azimuthal phase",
                    s -> s.frequencies().phi()),
            new StateColumn(
                    "action_r",
                    "μ M",
                    "canonical radial action",
                    s -> s.actions().r()),
            new StateColumn(
                    "action_theta",
                    "μ M",
                    "canonical polar action",
                    s -> s.actions().theta()),
            new StateColumn(
                    "action_phi",
                    "μ M",
                    "canonical azimuthal action",
                    s -> s.actions().phi()),
            new StateColumn("mean_action_r", "μ M", "mean osculating radial action", s -> mean(s, 0)),
            new StateColumn("mean_action_theta", "μ M", "mean osculating polar action", s -> mean(s, 1)),
            new StateColumn("mean_action_phi", "μ M", "mean osculating azimuthal action", s -> mean(s, 2)));

    static final List<Column> COLUMNS = List.copyOf(Stream.concat(
                    NUMBERS.stream().map(n -> new Column(n.name(), Column.Type.DOUBLE, n.unit(), n.description())),
                    Stream.of(new Column("stop_reason", Column.Type.STRING, "", "why it ended; in the last row")))
            .toList());

    private InspiralTable() {}

    private static @Nullable Double mean(State state, int component) {
        Triple actions = state.meanActions();
        return actions == null ? null : actions.get(component);
    }

    static Row row(State state, Inspiral inspiral) {
        @Nullable Object[] values = new Object[COLUMNS.size()];
        for (int i = 0; i < NUMBERS.size(); i++) {
            values[i] = NUMBERS.get(i).value().of(state);
        }
        if (state.seconds() == inspiral.seconds()) {
            values[NUMBERS.size()] = inspiral.stopReason().label();
        }
        return new Row(COLUMNS, values);
    }
}

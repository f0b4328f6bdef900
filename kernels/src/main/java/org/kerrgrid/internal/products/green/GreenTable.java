package org.kerrgrid.internal.products.green;

import java.util.List;
import org.kerrgrid.internal.multipoles.ProductPlan;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.ModeTable;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.Settings;

/**
 * The table of Ĝ_kk′. Its extent is set in advance, so it is its own plan.
 *
 * @param fields the field harmonics of each source harmonic, besides the diagonal one
 */
public record GreenTable(Settings.Green extent, List<FieldHarmonic> fields) implements ProductPlan, ModeTable {

    public static GreenTable start(ParticleSource source, Settings settings) {
        return new GreenTable(
                settings.green(),
                HarmonicShift.upTo(source.orbit(), settings.green().maxShift()).stream()
                        .filter(shift -> !shift.equals(HarmonicShift.NONE))
                        .map(shift -> new FieldHarmonic(shift, 0))
                        .toList());
    }

    @Override
    public int more(List<SummedMultipole> done) {
        return Math.max(0, extent.lMax() - 1 - done.size());
    }

    @Override
    public boolean adapts() {
        return false;
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        Request request =
                Request.of(Request.Quantity.GREEN, Request.Quantity.SLOPES).withFields(fields);
        return l > extent.lMax() ? Goal.none(l) : Goal.table(l, this, extent.floor(), request);
    }

    @Override
    public List<String> shortfalls(List<SummedMultipole> done) {
        return List.of();
    }

    @Override
    public double overFloor(SolvedMode mode) {
        double largest = mode.diagonal().size();
        for (FieldHarmonic field : fields) {
            largest = Math.max(largest, mode.element(field).size());
        }
        return largest / extent.floor();
    }

    @Override
    public void write(ModeIndex index, SolvedMode mode, ModeSink sink) {
        SolvedMode.Element diagonal = mode.diagonal();
        if (diagonal.size() >= extent.floor()) {
            sink.green(new ModeSink.GreenElement(
                    index, index.k(), index.n(), mode.omega(), diagonal.value(), diagonal.slope()));
        }
        for (FieldHarmonic field : fields) {
            SolvedMode.Element element = mode.element(field);
            if (element.size() >= extent.floor()) {
                HarmonicShift d = field.shift();
                sink.green(new ModeSink.GreenElement(
                        index, index.k() + d.k(), index.n() + d.n(), mode.omega(), element.value(), null));
            }
        }
    }
}

package org.kerrgrid.internal.source;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.Phase;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.numeric.DD;

/** The functions of the orbit that the source needs on the torus, each with its derivatives by the actions. */
final class TorusNodes {
    private TorusNodes() {}

    /**
     * What a radial or a polar motion adds to the torus.
     *
     * @param weight its factor in the weight of a node
     * @param radialAngle its part of φ^r = q_r + Ω_r Δt
     * @param polarAngle its part of φ^θ = q_θ + Ω_θ Δt
     * @param lag its part of Ω_φ Δt − Δφ
     */
    record Motion(NodeFunction weight, NodeFunction radialAngle, NodeFunction polarAngle, NodeFunction lag) {
        /** The motion whose Mino angle is that of the harmonic (k, n), which is (0, 1) or (1, 0). */
        static Motion of(ParticleSource source, int count, int k, int n, NodeFunction weight) {
            BiFunction<OrbitTorus, Integer, Phase> phase =
                    (torus, j) -> n == 1 ? torus.radialNodes(count)[j].phase() : torus.polarNodes(count)[j].phase();
            // Every part of a phase changes sign on the way back.
            Function<BiFunction<OrbitTorus, Phase, DD>, NodeFunction> odd = formula -> new NodeFunction(
                    source,
                    count,
                    (torus, j, way) ->
                            formula.apply(torus, phase.apply(torus, j)).mul(way));
            return new Motion(
                    weight,
                    odd.apply((torus, at) -> angle(at, n, torus.frequency(0, 0, 1))),
                    odd.apply((torus, at) -> angle(at, k, torus.frequency(0, 1, 0))),
                    odd.apply((torus, at) ->
                            at.time().mul(torus.frequency(1, 0, 0)).sub(at.azimuth())));
        }

        /** A multiple of the Mino angle, plus Ω Δt. */
        private static DD angle(Phase at, int multiple, DD frequency) {
            return at.angle().mul(multiple).add(at.time().mul(frequency));
        }
    }

    /** The radial motion, r and X = (P + ṙ)/Δ, and the factors (r² + a²)/Δ and a/Δ of ω and −m in K/Δ. */
    record Radial(Motion motion, NodeFunction r, NodeFunction x, NodeFunction tortoise, NodeFunction dragging) {
        static Radial of(ParticleSource source, int count) {
            DD a = DD.of(source.orbit().a());
            Function<BiFunction<RadialNode, Integer, DD>, NodeFunction> function = formula ->
                    new NodeFunction(source, count, (torus, j, way) -> formula.apply(torus.radialNodes(count)[j], way));
            return new Radial(
                    Motion.of(
                            source,
                            count,
                            0,
                            1,
                            function.apply((at, way) -> at.phase().weight())),
                    function.apply((at, way) -> at.r()),
                    function.apply((at, way) ->
                            at.potential().add(at.velocity().mul(way)).div(at.delta())),
                    function.apply((at, way) -> at.r().square().add(a.square()).div(at.delta())),
                    function.apply((at, way) -> a.div(at.delta())));
        }
    }

    /** The polar motion, whose weight has the factor 1/2Γ, z = cos θ, sin θ, and the two parts of Y. */
    record Polar(Motion motion, NodeFunction z, NodeFunction sin, NodeFunction yRe, NodeFunction yIm) {
        static Polar of(ParticleSource source, int count) {
            // Each of the four ways has a quarter of the weight of a pair of nodes.
            NodeFunction weight = new NodeFunction(
                    source,
                    count,
                    (torus, j, way) -> torus.polarNodes(count)[j]
                            .phase()
                            .weight()
                            .mul(torus.frequency(0, 1, 0))
                            .div(torus.averages().upsilonTheta().mul(8)));
            return new Polar(
                    Motion.of(source, count, 1, 0, weight),
                    new NodeFunction(source, count, (torus, j, way) -> torus.polarNodes(count)[j].z()),
                    new NodeFunction(source, count, (torus, j, way) -> torus.polarNodes(count)[j].sin()),
                    new NodeFunction(
                            source,
                            count,
                            (torus, j, way) ->
                                    torus.polarNodes(count)[j].velocity().mul(way)),
                    new NodeFunction(
                            source,
                            count,
                            (torus, j, way) -> PolarQuadrature.twist(torus.constants(), torus.polarNodes(count)[j])));
        }
    }
}

// The charts that do not depend on the slice: errors, convergence in l, the interpolant's coefficients and cost.

/** A positive column against the distance from the separatrix, coloured by eccentricity. */
function drawAgainstGap(section, title, name) {
  const indices = points[name] ? everyPoint.filter(i => points[name][i] > 0) : [];
  if (indices.length === 0) return;
  const tolerance = data.tolerances[name];
  const markLine = tolerance && lineAt(tolerance);
  chart(section, title, {
    xAxis: logAxis(GAP_NAME, indices.map(gap)),
    yAxis: logAxis('', [...indices.map(i => points[name][i]), 1.5 * tolerance]),
    visualMap: colourBar(points.e, 0, e => short(Number(e.toFixed(3))), 'e = '),
    series: [dots(indices, i => [Math.log10(gap(i)), Math.log10(points[name][i]), points.e[i]], { markLine })],
  }, i => points[name][i]);
}

/** Curves of [x, y] on a logarithmic y axis, which has no place for a zero. */
function drawCurves(section, title, xAxis, curves, legend, { across = x => x, yAxis, markLine } = {}) {
  const place = ([x, y]) => ({ value: [across(x), Math.log10(y)], text: `${xAxis.name} = ${x}: ${short(y)}` });
  const series = curves
    .map(({ name, data: xy }) => ({ type: 'line', symbolSize: 5, name, data: xy.filter(([, y]) => y > 0).map(place) }))
    .filter(curve => curve.data.length > 0);
  if (series.length === 0) return;
  series[0].markLine = markLine;
  yAxis ??= logAxis('', curves.flatMap(curve => curve.data.map(([, y]) => y)));
  chart(section, title, { xAxis, yAxis, series, legend: { bottom: 0, ...legend } });
}

drawAgainstGap('errors', 'Relative error of the fluxes', 'flux_error');
drawAgainstGap('errors', 'Error of ⟨z₁⟩ / q', 'z1_error');
drawAgainstGap('errors', 'Error of ⟨J⁽¹⁾⟩ / (q μ M)', 'action_shift_error');

const termsOf = k => data.convergence.map(orbit => ({ name: orbit.label, data: orbit.terms.map(term => [term[0], term[k]]) }));
const orbitLegend = { orient: 'vertical', itemGap: 4, room: 18 * data.convergence.length + 8 };
const largestL = range(data.convergence.flatMap(orbit => orbit.terms.map(term => term[0])))[1];
drawCurves('convergence', 'Share of the energy flux', axis('l', 'value', { minInterval: 1 }), termsOf(1), orbitLegend);
drawCurves('convergence', 'Terms of ⟨z₁⟩, |y − B| / q', logAxis('l', [2, Math.max(2, largestL)]), termsOf(2), orbitLegend,
  { across: Math.log10 });

// These charts share one scale and come in the order of the advice, so that the curve that ends highest is its subject.
const everyExcess = Object.values(data.spectra).flatMap(Object.values).flat().filter(size => size > 1e-3);
for (const [element, spectra] of Object.entries(data.spectra)) {
  const curves = Object.entries(spectra).map(([name, sizes]) => ({ name, data: sizes.map((size, degree) => [degree, size]) }));
  drawCurves('spectra', `Coefficients along ${element}, over the tolerance`, axis('degree', 'value', { minInterval: 1 }),
    curves, { room: 24 }, { yAxis: logAxis('', [0.5, ...everyExcess]), markLine: lineAt(1) });
}

drawAgainstGap('cost', 'Seconds', 'seconds');
drawAgainstGap('cost', 'Modes solved', 'modes');
drawAgainstGap('cost', 'Largest l', 'l_max');

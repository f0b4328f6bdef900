// The charts that do not depend on the slice: errors, convergence in l, the interpolant's coefficients and cost.

/** A positive column against the distance from the separatrix, coloured by eccentricity. */
function drawAgainstGap(section, title, name) {
  const indices = points[name] ? everyPoint.filter(i => points[name][i] > 0) : [];
  if (indices.length === 0) return;
  const tolerance = data.tolerances[name];
  const markLine = tolerance && {
    data: [{ yAxis: Math.log10(tolerance) }], symbol: 'none', silent: true, label: { show: false },
    lineStyle: { color: '#d01c1c' },
  };
  chart(section, title, {
    xAxis: decades('p − separatrix', indices.map(gap)),
    yAxis: decades('', [...indices.map(i => points[name][i]), 1.5 * tolerance]),
    visualMap: colourBar(points.e, 0, short, 'e = '),
    series: [dots(indices, i => [Math.log10(gap(i)), Math.log10(points[name][i]), points.e[i]], { markLine })],
  }, i => points[name][i]);
}

/** Curves of [x, y] on a logarithmic y axis, which has no place for a zero. */
function drawCurves(section, title, xAxis, curves, legend) {
  const place = ([x, y]) => ({ value: [x, Math.log10(y)], text: `${xAxis.name} = ${x}: ${short(y)}` });
  const series = curves
    .map(({ name, data: xy }) => ({ type: 'line', symbolSize: 5, name, data: xy.filter(([, y]) => y > 0).map(place) }))
    .filter(curve => curve.data.length > 0);
  if (series.length === 0) return;
  const yAxis = decades('', curves.flatMap(curve => curve.data.map(([, y]) => y)));
  chart(section, title, { xAxis, yAxis, series, legend: { bottom: 0, ...legend } });
}

drawAgainstGap('errors', 'Relative error of the fluxes', 'flux_error');
drawAgainstGap('errors', 'Error of ⟨z₁⟩', 'z1_error');
drawAgainstGap('errors', 'Error of ⟨J⁽¹⁾⟩', 'action_shift_error');

const termsOf = k => data.convergence.map(orbit => ({ name: orbit.label, data: orbit.terms.map(term => [term[0], term[k]]) }));
const orbitLegend = { orient: 'vertical', itemGap: 4, room: 18 * data.convergence.length + 8 };
const largestL = range(data.convergence.flatMap(orbit => orbit.terms.map(term => term[0])))[1];
drawCurves('convergence', 'Share of the energy flux', axis('l', 'value', { minInterval: 1 }), termsOf(1), orbitLegend);
drawCurves('convergence', 'Terms of ⟨z₁⟩, |y − B|',
  axis('l', 'log', { logBase: 2, min: 2, max: 2 ** Math.ceil(Math.log2(largestL)) }), termsOf(2), orbitLegend);

for (const [element, spectra] of Object.entries(data.spectra)) {
  const curves = Object.entries(spectra).map(([name, sizes]) => ({ name, data: sizes.map((size, degree) => [degree, size]) }));
  drawCurves('spectra', `Coefficients along ${element}`, axis('degree', 'value', { minInterval: 1 }), curves, { room: 24 });
}

drawAgainstGap('cost', 'Seconds', 'seconds');
drawAgainstGap('cost', 'Modes solved', 'modes');
drawAgainstGap('cost', 'Largest l', 'l_max');

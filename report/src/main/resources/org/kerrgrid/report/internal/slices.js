// The coverage and the maps, which show one two-dimensional slice of a lattice, or all orbits of a list.

const isLattice = data.shape.length > 0;
const varying = [1, 2, 3, 0].filter(d => isLattice ? data.shape[d] > 1 : new Set(points[ELEMENTS[d]]).size > 1);
const across = varying[0] ?? 1;
const slice = { up: varying[1] ?? (across === 2 ? 3 : 2), nodes: data.shape.map(n => Math.floor(n / 2)) };
const CELLS_PER_SIDE = 40;

const STATUS_STYLES = {
  ok: { itemStyle: { color: '#0072b2' } },
  inaccurate: { itemStyle: { color: '#e69f00' }, symbol: 'triangle', symbolSize: 11 },
  failed: { itemStyle: { color: '#d01c1c' }, symbol: 'diamond', symbolSize: 13 },
};

const column = name => points[name] && (i => points[name][i]);
const totalFlux = points.energy_flux_inf
  && (i => points.energy_flux_inf[i] === null ? null : points.energy_flux_inf[i] + points.energy_flux_hor[i]);
const MAPS = [
  { title: 'Energy flux / q²', value: totalFlux, logarithmic: true },
  { title: 'Horizon share of the flux', value: totalFlux && (i => totalFlux(i) && points.energy_flux_hor[i] / totalFlux(i)) },
  { title: '⟨z₁⟩ / q', value: column('z1') },
  { title: '⟨J⁽¹⁾⟩, radial / (q μ M)', value: column('action_shift_r') },
  { title: '⟨J⁽¹⁾⟩, polar / (q μ M)', value: column('action_shift_theta') },
  { title: '⟨J⁽¹⁾⟩, azimuthal / (q μ M)', value: column('action_shift_phi') },
].filter(map => map.value);

const pointAt = nodes => nodes.reduce((index, node, d) => index * data.shape[d] + node, 0);

// Scattered points each have a separatrix of their own, so they are drawn by their distance from it.
const byGap = !isLattice && ELEMENTS[across] === 'p';
const position = i => [byGap ? Math.log10(gap(i)) : points[ELEMENTS[across]][i], points[ELEMENTS[slice.up]][i]];

/** The indices of the slice, a row for each node up the page. A list is a single row. */
function sliceRows() {
  if (!isLattice) return [everyPoint];
  return Array.from({ length: data.shape[slice.up] }, (_, row) => Array.from({ length: data.shape[across] }, (_, col) =>
    pointAt(slice.nodes.map((node, d) => d === across ? col : d === slice.up ? row : node))));
}

/** The axis of a, p, e or x, by its index. A cosine's stops at 1. */
function elementAxis(d, type = 'value') {
  const stopsAtOne = ELEMENTS[d] === 'x' && range(points.x)[1] > 0.95;
  return axis(AXIS_NAMES[d], type, stopsAtOne ? { max: 1 } : {});
}

function planeAxes(indices) {
  const [low, high] = range(indices.map(i => position(i)[0]));
  const wide = ELEMENTS[across] === 'p' && high > 30 * low;
  const xAxis = byGap ? logAxis(GAP_NAME, indices.map(gap)) : elementAxis(across, wide ? 'log' : 'value');
  return { xAxis, yAxis: elementAxis(slice.up) };
}

function separatrix(rows) {
  if (byGap || ELEMENTS[across] !== 'p') return [];
  const place = i => [points.p_separatrix[i], position(i)[1]];
  const style = { name: 'separatrix', silent: true, itemStyle: { color: '#1c2330' }, clip: false };
  return [rows.length > 1
    ? { type: 'line', data: rows.map(row => place(row[0])), symbol: 'none', ...style }
    : dots(rows.flat(), place, { symbol: 'rect', symbolSize: [2, 12], ...style })];
}

function byStatus(indices, place) {
  return Object.entries(STATUS_STYLES)
    .map(([name, style]) => dots(indices.filter(i => points.status[i] === name), place, { name, ...style }))
    .filter(series => series.data.length > 0);
}

/** Small quadrilaterals between the nodes, as [x, y, value, ...corners]. */
function cells(rows, value) {
  const steps = n => Math.ceil(CELLS_PER_SIDE / (n - 1));
  const [wide, high] = [steps(rows[0].length), steps(rows.length)];
  const result = [];
  for (let row = 0; row + 1 < rows.length; row++) {
    for (let col = 0; col + 1 < rows[0].length; col++) {
      const corners = [rows[row][col], rows[row][col + 1], rows[row + 1][col], rows[row + 1][col + 1]];
      if (corners.some(i => value(i) === null)) continue;
      const [c0, c1, c2, c3] = corners.map(i => [...position(i), value(i)]);
      const blend = (s, t) => c0.map((_, k) => {
        const [u, v] = [s / wide, t / high];
        return (1 - v) * ((1 - u) * c0[k] + u * c1[k]) + v * ((1 - u) * c2[k] + u * c3[k]);
      });
      for (let t = 0; t < high; t++) {
        for (let s = 0; s < wide; s++) {
          const outline = [blend(s, t), blend(s + 1, t), blend(s + 1, t + 1), blend(s, t + 1)];
          result.push([...blend(s + 0.5, t + 0.5), ...outline.flatMap(corner => corner.slice(0, 2))]);
        }
      }
    }
  }
  return result;
}

function drawCell(_, cell) {
  const colour = cell.visual('color');
  const outline = [3, 5, 7, 9].map(k => cell.coord([cell.value(k), cell.value(k + 1)]));
  return { type: 'polygon', shape: { points: outline }, style: { fill: colour, stroke: colour, lineWidth: 1 } };
}

function drawMap(map, rows) {
  const indices = rows.flat().filter(i => map.value(i) !== null);
  if (indices.length === 0) return;
  const shade = i => map.logarithmic && map.value(i) !== null ? Math.log10(map.value(i)) : map.value(i);
  if (varying.length < 2) {
    const values = dots(indices, i => [position(i)[0], shade(i)], { type: isLattice ? 'line' : 'scatter' });
    const yAxis = map.logarithmic ? logAxis('', indices.map(map.value)) : axis('');
    chart('maps', map.title, { xAxis: planeAxes(indices).xAxis, yAxis, series: [values] }, map.value);
    return;
  }
  const outlined = { z: 3, symbolSize: isLattice || indices.length > 500 ? 6 : 10, itemStyle: { borderColor: '#fff', borderWidth: 1, opacity: 1 } };
  chart('maps', map.title, {
    ...planeAxes(indices),
    visualMap: colourBar(indices.map(shade), [0, 1], v => short(map.logarithmic ? 10 ** v : v)),
    series: [
      { type: 'custom', renderItem: drawCell, data: cells(rows, shade), silent: true, progressive: 0 },
      dots(indices, i => [...position(i), shade(i)], outlined),
      ...separatrix(rows),
    ],
  }, map.value);
}

function drawSlice() {
  ['coverage', 'maps'].forEach(clear);
  const rows = sliceRows();
  const legend = () => ({ bottom: 0, room: 22 });
  if (isLattice) {
    chart('coverage', 'This slice', {
      ...planeAxes(rows.flat()), legend: legend(), series: [...byStatus(rows.flat(), position), ...separatrix(rows)],
    });
  }
  for (const element of isLattice ? ['e', 'x'] : ['a', 'e', 'x']) {
    chart('coverage', `All points, by ${element}`, {
      xAxis: logAxis(GAP_NAME, everyPoint.map(gap)), yAxis: elementAxis(ELEMENTS.indexOf(element)), legend: legend(),
      series: byStatus(everyPoint, i => [Math.log10(gap(i)), points[element][i]]),
    });
  }
  MAPS.forEach(map => drawMap(map, rows));
}

function addChoice(text, labels, chosen, choose) {
  const label = document.getElementById('slice').appendChild(document.createElement('label'));
  const select = document.createElement('select');
  label.append(`${text} `, select);
  labels.forEach((name, k) => select.add(new Option(name, k, k === chosen, k === chosen)));
  select.onchange = () => {
    choose(Number(select.value));
    drawSlice();
  };
}

function addChoices() {
  document.getElementById('slice').replaceChildren();
  const others = varying.slice(1);
  if (others.length < 2 || (!isLattice && MAPS.length === 0)) return;
  addChoice('Vertical axis', others.map(d => ELEMENTS[d]), others.indexOf(slice.up), k => {
    slice.up = others[k];
    addChoices();
  });
  for (const d of others.filter(other => isLattice && other !== slice.up)) {
    const values = Array.from({ length: data.shape[d] }, (_, node) =>
      short(points[ELEMENTS[d]][pointAt(slice.nodes.map((n, other) => other === d ? node : n))], 4));
    addChoice(`${ELEMENTS[d]} =`, values, slice.nodes[d], node => { slice.nodes[d] = node; });
  }
}

// The coverage of scattered points has a chart for each element, so there the menu belongs to the maps alone.
if (!isLattice) document.getElementById('maps').before(document.getElementById('slice'));
addChoices();
drawSlice();

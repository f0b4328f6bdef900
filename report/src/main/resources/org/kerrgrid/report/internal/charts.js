'use strict';
// What all charts share: the data, number formats, axes, colours and tooltips.

const data = JSON.parse(document.getElementById('data').textContent);
const points = data.points;
const everyPoint = points.a.map((_, i) => i);
const gap = i => points.p[i] - points.p_separatrix[i];
const ELEMENTS = ['a', 'p', 'e', 'x'];
const AXIS_NAMES = ['a / M', 'p / M', 'e', 'x = cos ι'];
const GAP_NAME = '(p − separatrix) / M';
const GRID_LINE = '#e3e6eb';
const VIRIDIS = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'];
const LINE_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#444444'];

function short(value, digits = 3) {
  if (value == null) return 'none';
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  return size !== 0 && (size < 1e-3 || size >= 1e5) ? rounded.toExponential() : String(rounded);
}

function range(values) {
  return values.filter(Number.isFinite)
    .reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
}

function axis(name, type = 'value', more = {}) {
  return {
    name, type, scale: true, nameLocation: 'middle', nameGap: 26, axisLine: { onZero: false },
    axisLabel: { formatter: v => short(v, 4), hideOverlap: true }, splitLine: { lineStyle: { color: GRID_LINE } }, ...more,
  };
}

/** Where the ticks at 1, 2 and 5 fall within a decade, in tenths of it. */
const ROUND_TENTHS = [0, 3, 7];

/**
 * A logarithmic axis, on which to plot the log10 of the values. Its ticks are at 1, 2, 5, 10 and so on, or at whole
 * decades if there are many. ECharts' own mislabels values below 1e-10.
 */
function logAxis(name, values) {
  const [low, high] = range(values.map(Math.log10));
  const label = power => short(10 ** power, 1);
  if (high - low > 2.5) {
    const interval = Math.ceil((high - low) / 6);
    const [min, max] = [interval * Math.floor(low / interval), interval * Math.ceil(high / interval)];
    return axis(name, 'value', { min, max, interval, axisLabel: { formatter: label } });
  }
  const isRound = tenths => ROUND_TENTHS.includes((tenths % 10 + 10) % 10);
  let [first, last] = [Math.floor(10 * low + 0.02), Math.ceil(10 * high - 0.02)];
  while (!isRound(first)) first--;
  while (!isRound(last) || last <= first) last++;
  const color = Array.from({ length: 10 }, (_, k) => isRound(first + k) ? GRID_LINE : 'transparent');
  return axis(name, 'value', {
    min: first / 10, max: last / 10, interval: 0.1, axisTick: { show: false }, splitLine: { lineStyle: { color } },
    axisLabel: { formatter: power => isRound(Math.round(10 * power)) ? label(power) : '' },
  });
}

/** A dashed line across a logarithmic y axis. */
function lineAt(value) {
  return {
    data: [{ yAxis: Math.log10(value) }], symbol: 'none', silent: true, label: { show: false }, precision: 6,
    lineStyle: { color: '#d01c1c' },
  };
}

/** Colours the third value of the given series. */
function colourBar(values, seriesIndex, label, name = '') {
  const [min, high] = range(values);
  return {
    min, max: high > min ? high : min + 1e-9, dimension: 2, seriesIndex, inRange: { color: VIRIDIS }, hoverLink: false,
    text: [name + label(high), name + label(min)], right: 0, top: 'middle', itemWidth: 10, itemHeight: 150,
    textStyle: { fontSize: 11 },
  };
}

/** A scatter series of points; place(i) gives the two coordinates and a colour value. */
function dots(indices, place, more = {}) {
  return {
    type: 'scatter', symbolSize: indices.length > 1000 ? 4 : 7, clip: false, progressive: 0,
    data: indices.map(i => ({ value: place(i), point: i })), ...more,
  };
}

function describe(i, name, value) {
  const orbit = ELEMENTS.map(element => `${element} = ${short(points[element][i], 5)}`).join(', ');
  return `${orbit}\n${value ? `${name}: ${short(value(i), 8)}, ` : ''}${points.status[i]}`;
}

/** Adds a chart to a section. The tooltip of a point shows value(i), if that is given. */
function chart(section, title, option, value) {
  const box = document.getElementById(section).appendChild(document.createElement('div'));
  option.yAxis.nameGap = 46;
  echarts.init(box).setOption({
    animation: false, color: LINE_COLOURS,
    title: { text: title, left: 'center', textStyle: { fontSize: 14, fontWeight: 'normal', color: '#1c2330' } },
    grid: { left: 62, right: option.visualMap ? 72 : 20, top: 34, bottom: 42 + (option.legend ? option.legend.room : 0) },
    tooltip: {
      renderMode: 'richText', confine: true,
      formatter: item => item.data.point === undefined
        ? `${item.seriesName}\n${item.data.text}`
        : describe(item.data.point, title, value),
    },
    ...option,
  });
}

function clear(section) {
  for (const box of [...document.getElementById(section).children]) {
    echarts.dispose(box);
    box.remove();
  }
}

addEventListener('resize', () => {
  for (const box of document.querySelectorAll('.charts > div')) echarts.getInstanceByDom(box).resize();
});

// Gives the charts that ChartData wrote to uPlot. A user's text goes only to textContent or a canvas.
"use strict";
(() => {
  const { colours, charts, columns } = JSON.parse(document.getElementById("charts").textContent);
  const INK = "#222222";
  const UNNAMED = "#b5b5b5";
  const FONT = "12px system-ui, sans-serif";

  const digits = (value) => String(Number(value.toPrecision(6)));
  const shortened = (text) => ([...text].length > 19 ? [...text].slice(0, 18).join("") + "\u2026" : text);
  const extent = (values) => values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
  const isDrawnApart = (trace) => trace.style === "RULE" || trace.style === "SEGMENTS";

  function compact(value) {
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-4 || size >= 1e12)) return Number(value.toPrecision(6)).toExponential().replace("+", "");
    const thousands = size < 1e4 ? 0 : Math.floor(Math.log10(size) / 3);
    return digits(value / 1000 ** thousands) + ["", "k", "M", "G"][thousands];
  }

  // A band has the colour of the next trace that is no band.
  function colourOf(traces, k) {
    const { style, name } = traces[k];
    const hasNames = traces.some((trace) => trace.name);
    if (style === "LINE" && !name && hasNames) return UNNAMED;
    if (style === "RULE" || (style === "LINE" && traces.some((trace) => trace.style === "AREA"))) return INK;
    return colours[traces.slice(0, k).filter((trace) => trace.style !== "BAND" && (trace.name || !hasNames)).length % colours.length];
  }

  // uPlot needs x to rise strictly, so the upright part of a stair leans by a hair.
  function rising(trace) {
    const ordered = (values) => (trace.x[0] > trace.x.at(-1) ? [...values].reverse() : [...values]);
    const x = ordered(trace.x);
    const hair = 1e-9 * (x.at(-1) - x[0] || 1);
    x.forEach((value, i) => (x[i] = i > 0 && value <= x[i - 1] ? x[i - 1] + hair : value));
    // It also fills only downwards, so an area that hangs below its base swaps its edges.
    const edge = (pick, own) => ordered(trace.style === "AREA" ? trace.low.map((low, i) => pick(low, trace.high[i])) : own);
    return [x, edge(Math.min, trace.low), edge(Math.max, trace.high)];
  }

  // Rules and segments are no functions of x. Their series hold only what the scales must reach.
  function reach(trace) {
    const x = [...new Set(extent(trace.x))].filter(Number.isFinite);
    const y = trace.style === "RULE" ? [null, null] : extent(trace.high);
    return [x, x.map(() => y[0]), x.map(() => y[1])];
  }

  function drawApart(plot, trace, colour) {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.beginPath();
    trace.x.forEach((value, i) => {
      const x = plot.valToPos(value, "x", true);
      if (trace.style === "RULE") {
        ctx.moveTo(x, bbox.top);
        ctx.lineTo(x, bbox.top + bbox.height);
      } else {
        ctx[i % 2 ? "lineTo" : "moveTo"](x, plot.valToPos(trace.high[i], "y", true));
      }
    });
    Object.assign(ctx, { strokeStyle: colour, lineWidth: 1.2 * devicePixelRatio, lineCap: "round" });
    ctx.setLineDash(trace.style === "RULE" ? [4, 5] : []);
    ctx.stroke();
    ctx.restore();
  }

  // Each trace is two series, its lower and its upper edge. The second is at this position.
  function seriesOf(trace, colour, at) {
    const isLine = trace.style === "LINE";
    const isBars = trace.style === "BARS" || (!isLine && trace.x.length === 1);
    const edge = (offset) => ({ unit: 1, values: (plot) => plot.data[at + offset].map((value) => value ?? null) });
    const hanging = new Set(trace.style === "AREA" ? trace.x.filter((_, i) => trace.high[i] < trace.low[i]) : []);
    const shown = (plot, high, _, i) => {
      if (high == null || isDrawnApart(trace)) return "";
      const low = plot.data[at - 1][i];
      return trace.style === "BAND" ? digits(low) + " to " + digits(high) : digits(isLine ? high : hanging.has(plot.data[0][i]) ? low - high : high - low);
    };
    const none = () => null;
    const upper = {
      label: trace.name,
      class: trace.name ? "named" : "unnamed",
      stroke: colour,
      width: isLine || isDrawnApart(trace) ? (colour === UNNAMED || trace.x.length > 400 ? 0.8 : 1.6) : 0,
      points: { show: isLine && trace.x.length === 1 },
      value: shown,
      ...(isLine || isDrawnApart(trace) ? {} : { fill: colour + (trace.style === "BAND" ? "33" : "d9") }),
      ...(isDrawnApart(trace) ? { paths: none } : isBars ? { paths: uPlot.paths.bars({ size: [0.8, 28, 1], disp: { y0: edge(-1), y1: edge(0) } }) } : {}),
    };
    const isBanded = !isLine && !isBars && !isDrawnApart(trace);
    return { series: [{ class: "unnamed", width: 0, points: { show: false }, ...(isBanded ? {} : { paths: none }) }, upper], bands: isBanded ? [{ series: [at, at - 1] }] : [] };
  }

  // Traces need not share their x, so each shows the nearest point that it has.
  function nearest(plot, series, i) {
    const values = plot.data[series];
    for (let away = 0; away < values.length; away++) {
      const found = [i - away, i + away].find((k) => values[k] != null);
      if (found !== undefined) return found;
    }
    return i;
  }

  // uPlot's own ticks never end for tiny values, or for a range within rounding error.
  function decades(_, __, low, high) {
    const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
    const step = Math.ceil((last - first + 1) / 6);
    return last <= first ? [low, high] : Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, k) => Number("1e" + (last - k * step))).reverse();
  }

  function rangeOf(isLog, low, high) {
    if (low == null) return [1, 10];
    if (isLog) return [10 ** Math.floor(Math.log10(low)), 10 ** (Math.floor(Math.log10(high)) + 1)];
    const room = Math.max(0.05 * (high - low), 1e-4 * Math.max(-low, high), high - low < 1e-12 ? 1e-9 : 0);
    return [low >= 0 ? Math.max(0, low - room) : low - room, high + room];
  }

  function axisOf(axis, isCounted) {
    const labels = columns[axis.labels];
    const text = (value) => (value == null ? "" : labels.length ? shortened(labels[value] ?? "") : compact(value));
    const wholes = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].flatMap((power) => [1, 2, 5].map((digit) => digit * 10 ** power));
    return {
      font: FONT,
      labelFont: FONT,
      values: (_, ticks) => ticks.map(text),
      ...(axis.isLog ? { splits: decades, filter: (_, ticks) => ticks } : {}),
      ...(axis.name ? { label: axis.name, labelSize: 18 } : {}),
      ...(!axis.isLog && (labels.length || isCounted) ? { incrs: wholes } : {}),
      ...(labels.length ? { space: 12 + 7 * extent(labels.map((label) => shortened(label).length))[1] } : {}),
    };
  }

  function draw(figure, chart) {
    const traces = chart.traces.map((trace) => ({ ...trace, x: columns[trace.x], low: columns[trace.low], high: columns[trace.high] }));
    if (traces.every((trace) => trace.x.length === 0)) return;
    const parts = traces.map((trace, k) => seriesOf(traces.some((other) => other.name) ? trace : { ...trace, name: k === 0 ? chart.y.name || "value" : "" }, colourOf(traces, k), 2 * k + 2));
    const data = uPlot.join(traces.map((trace) => (isDrawnApart(trace) ? reach(trace) : rising(trace))));
    const labels = columns[chart.x.labels];
    const isMap = traces.some((trace) => trace.style === "SEGMENTS");
    const pad = isMap && data[0].length > 1 ? 0.03 * (data[0].at(-1) - data[0][0]) : traces.some((trace) => trace.style === "BARS") || data[0].length === 1 ? 0.6 : 0;
    const plot = new uPlot(
      {
        width: figure.clientWidth,
        height: isMap ? 0.8 * Math.min(figure.clientWidth, 600) : 240,
        padding: [8, 24, 0, 0],
        scales: {
          x: { time: false, distr: chart.x.isLog ? 3 : 1, range: (_, low, high) => (chart.x.isLog ? [low / 1.05, high * 1.05] : [low - pad, high + pad]) },
          y: { distr: chart.y.isLog ? 3 : 1, range: (_, low, high) => rangeOf(chart.y.isLog, low, high) },
        },
        axes: [{ ...axisOf(chart.x, data[0].every(Number.isInteger)), size: 28, grid: { show: false } }, { ...axisOf(chart.y, false), size: 56 }],
        series: [{ label: chart.x.name, class: isMap ? "unnamed" : "named", value: (_, x) => (x == null ? "" : (labels[Math.round(x)] ?? digits(x))) }, ...parts.flatMap((part) => part.series)],
        bands: parts.flatMap((part) => part.bands),
        cursor: { dataIdx: nearest, points: { show: false }, drag: { x: true, y: isMap } },
        hooks: { draw: [(drawn) => traces.forEach((trace, k) => isDrawnApart(trace) && drawn.series[2 * k + 2].show && drawApart(drawn, trace, colourOf(traces, k)))] },
      },
      data,
      figure,
    );
    addEventListener("resize", () => plot.setSize({ width: figure.clientWidth, height: plot.height }));
    if (traces.some((trace) => trace.isThinned && !isDrawnApart(trace))) {
      figure.append(Object.assign(document.createElement("p"), { className: "faint", textContent: "Thinned: lines keep their extremes, and areas their means. The tables have every value." }));
    }
  }

  document.querySelectorAll("figure.chart").forEach((figure, k) => draw(figure, charts[k]));
})();

// Draws charts from their JSON. Tooltips are rich text, so names are never HTML.
const createPlot = (function () {
  "use strict";
  const DARK = document.documentElement.dataset.theme === "dark";
  const COLOURS = DARK
    ? ["#56b4e9", "#f5a742", "#5fd3a0", "#d9a0f0", "#ff7b72", "#e3dc6a"]
    : ["#0b62a4", "#d1601b", "#2a8a57", "#8a4fa8", "#b3201b", "#6b6b23"];
  const INK = DARK ? "#aab6c4" : "#55606d";
  const short = (value) => (value == null ? "-" : String(Number(value.toPrecision(5))));
  const zoom = (axes) => ({ type: "inside", filterMode: "none", ...axes });

  function axis(name, gap, more) {
    return {
      type: "value", name, nameLocation: "middle", nameGap: gap, axisLine: { onZero: false, lineStyle: { color: INK } },
      axisLabel: { formatter: short, hideOverlap: true }, splitLine: { lineStyle: { color: DARK ? "#232d39" : "#e7ebf0" } }, ...more,
    };
  }

  function roundUp(value) {
    const decade = 10 ** Math.floor(Math.log10(value || 1));
    return decade * [1, 1.5, 2, 3, 4, 6, 8, 10].find((step) => step * decade >= value);
  }

  function panels(chart, more) {
    const rows = chart.yLabels.length === 1 ? [[36, 48]] : [[36, "44%"], ["62%", 48]];
    const ends = chart.series.flatMap((series) => series.x).filter((x) => x != null);
    const [low, high] = [ends.reduce((a, b) => Math.min(a, b), Infinity), ends.reduce((a, b) => Math.max(a, b), -Infinity)];
    const tick = roundUp((high - low) / 10);
    const shared = { min: Math.floor(low / tick) * tick, max: Math.ceil(high / tick) * tick, interval: tick };
    const phase = { min: 0, max: 360, interval: 90, inverse: true };
    return {
      grid: rows.map(([top, bottom]) => ({ left: 72, right: 28, top, bottom })),
      xAxis: rows.map((_, i) => axis(i === rows.length - 1 ? chart.xLabel : "", 28, { gridIndex: i, ...shared })),
      yAxis: chart.yLabels.map((label, i) => axis(label, 56, { gridIndex: i, ...more.yAxis, ...(chart.kind === "BODE" && i === 1 ? phase : {}) })),
      dataZoom: [zoom({ xAxisIndex: rows.map((_, i) => i) })],
    };
  }

  function orbit(chart) {
    const reach = roundUp(chart.series.flatMap((series) => [...series.x, ...series.y]).reduce((a, b) => Math.max(a, Math.abs(b)), 0));
    const square = { min: -reach, max: reach, interval: reach / 2 };
    return {
      grid: { left: 68, right: 22, top: 38, bottom: 52 },
      xAxis: axis(chart.xLabel, 28, square),
      yAxis: axis(chart.yLabels[0], 52, square),
      dataZoom: [zoom({ xAxisIndex: 0 }), zoom({ yAxisIndex: 0 })],
    };
  }

  function polar() {
    return {
      polar: { center: ["50%", "55%"], radius: "72%" },
      angleAxis: { type: "value", min: 0, max: 360, interval: 30, axisLabel: { formatter: "{value}°" } },
      radiusAxis: { type: "value", splitNumber: 4, axisLabel: { formatter: short } },
      dataZoom: [zoom({ radiusAxisIndex: 0 })],
    };
  }

  function line(chart, series, colour) {
    const size = { DOTS: 5, LINKED_DOTS: 4, MARK: 11 }[series.stroke];
    // The first probe is a ring, so that it shows round the second where the two agree.
    const ring = !DARK && series.stroke === "DOTS" && colour === COLOURS[0] && series.x.length < 100;
    const bare = series.stroke === "DOTS" || series.stroke === "MARK";
    return {
      type: bare ? "scatter" : "line", name: series.name, color: colour, z: bare ? 3 : 2,
      data: series.x.map((x, i) => [x, series.y[i]]),
      symbol: ring ? "emptyCircle" : "circle", symbolSize: ring ? 10 : size || 5,
      showSymbol: Boolean(size), showAllSymbol: true,
      lineStyle: { width: series.stroke === "SOLID" ? 1.6 : 1, type: series.stroke === "DASHED" ? "dashed" : "solid" },
      emphasis: { disabled: true },
      ...(chart.kind === "POLAR" ? { coordinateSystem: "polar" } : { xAxisIndex: series.panel, yAxisIndex: series.panel }),
    };
  }

  function option(chart, more) {
    const base = (series) => series.name.replace(/ predicted$/, "");
    const names = [...new Set(chart.series.map(base))];
    const frame = ({ ORBIT: orbit, POLAR: polar }[chart.kind] || panels)(chart, more);
    return {
      ...frame, animation: false,
      legend: { top: 4, itemWidth: 22, itemHeight: 9, textStyle: { color: INK }, ...more.legend },
      tooltip: {
        renderMode: "richText", axisPointer: { type: "cross", label: { formatter: (at) => short(at.value) } },
        formatter: (point) => `${point.seriesName}: ${point.value.map(short).join(", ")}`,
      },
      series: chart.series.map((series) => line(chart, series, COLOURS[names.indexOf(base(series)) % COLOURS.length])),
    };
  }

  // Gives a function that draws a chart in the element, in place of the last.
  return function (element, more = {}) {
    const plot = echarts.init(element, null, { renderer: more.renderer || "svg" });
    // A plain wheel must scroll the page, not the plot under the pointer.
    element.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), true);
    element.addEventListener("mousewheel", (event) => event.ctrlKey || event.stopPropagation(), true);
    element.addEventListener("dblclick", () => plot.dispatchAction({ type: "dataZoom", start: 0, end: 100 }));
    new ResizeObserver(() => (element.isConnected ? plot.resize() : plot.dispose())).observe(element);
    return (chart) => (chart ? plot.setOption(option(chart, more), { replaceMerge: "series" }) : plot.clear());
  };
})();

// Draws the charts that the page carries as JSON.
{
  const charts = JSON.parse(document.getElementById("charts").textContent);
  document.querySelectorAll(".plot").forEach((element, i) => createPlot(element)(charts[i]));
}

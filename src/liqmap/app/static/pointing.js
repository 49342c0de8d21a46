/* global L, liqmap */
// Added to a scenario's map.html within the app: it tells what is picked, and shows the line.
{
  const container = liqmap.getContainer();
  const marks = L.layerGroup().addTo(liqmap);
  const tellApp = (message) => parent.postMessage(message, new URL(location.href).origin);
  let isDrawing = false;

  window.addEventListener("message", ({ source, data }) => {
    if (source !== parent) return;
    if (data.isDrawing && !isDrawing) document.getElementById("close").click();
    isDrawing = data.isDrawing;
    container.classList.toggle("leaflet-crosshair", isDrawing);
    liqmap.doubleClickZoom[isDrawing ? "disable" : "enable"]();
    const places = isDrawing ? data.line.map(([lon, lat]) => [lat, lon]) : [];
    marks.clearLayers();
    for (const [color, weight] of [
      ["#fff", 7],
      ["#0047b3", 3],
    ])
      L.polyline(places, { color, weight, interactive: false }).addTo(marks);
    for (const place of places)
      L.circleMarker(place, {
        radius: 6,
        color: "#fff",
        fillColor: "#0047b3",
        fillOpacity: 1,
        interactive: false,
      }).addTo(marks);
  });

  /** Before the map's own listeners, which would explain the place. */
  const addPoint = (event) => {
    const isClick =
      event.type === "click" && container.contains(event.target) && !event.target.closest(".leaflet-control");
    if (!isDrawing || !(isClick || (event.key === "Enter" && event.target === container))) return;
    event.stopPropagation();
    if (isClick && (liqmap.dragging.moved() || event.detail > 1)) return;
    const { lng, lat } = isClick ? liqmap.mouseEventToLatLng(event) : liqmap.getCenter();
    tellApp({ point: [lng, lat] });
  };
  for (const name of ["click", "keydown"]) document.addEventListener(name, addPoint, true);

  // The map keeps the chosen place in its address.
  const tellSpot = () =>
    tellApp({
      spot: new URLSearchParams(location.hash.slice(1)).get("spot")?.split(",").map(Number).reverse() ?? null,
    });
  new MutationObserver(tellSpot).observe(document.getElementById("details-body"), { childList: true });
  tellSpot();
}

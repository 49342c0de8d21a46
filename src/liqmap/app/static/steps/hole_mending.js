/* global L, holeMap, drawLine, CHOSEN */
import { button, field, fill, h, outcome, t } from "../dom.js";
import { viewAddress } from "../server.js";

const MENDED = "#12724a";
const MOST_MATCHES = 6;

function legend({ step, credits }) {
  const line = (kind, more) =>
    h("li", h(`i.${kind}`), t(kind === "mended" ? "mend.legend" : `check_page.${kind}`), more);
  const kinds = [
    line("misplaced"),
    line("expected"),
    line("other"),
    line("plain", step > 1 && t("check_page.thinned", { step })),
    line("mended"),
  ];
  return h("div.legend", h("ul", kinds), credits && h("p.hint", credits));
}

function finder(holes, choose) {
  const [input, matches] = [
    h("input", { type: "search", "aria-label": t("mend.find"), placeholder: t("mend.find") }),
    h("div.matches"),
  ];
  input.addEventListener("input", () => {
    const text = input.value.normalize("NFKC").toLowerCase().trim();
    const found = text
      ? holes
          .filter(({ id, name, source }) => `${id} ${name} ${source}`.toLowerCase().includes(text))
          .slice(0, MOST_MATCHES)
      : [];
    const take = (hole) => (fill(matches), choose(holes.indexOf(hole), true));
    fill(
      matches,
      found.map((hole) => button(`${hole.id} ${hole.name === hole.id ? "" : hole.name}`, () => take(hole))),
      text && !found.length && h("p.hint", t("mend.no_match")),
    );
  });
  return h("div.finder", input, matches);
}

/** The map of the holes, on which the chosen one can be dragged, dropped or given its water. */
export function holeMending(stage, data, mends, view) {
  const [container, panel] = [
    h("div.map", { role: "application", "aria-label": t("mend.map") }),
    h("section.panel", { hidden: true, "aria-label": t("mend.panel") }),
  ];
  fill(stage, container, finder(data.holes, choose), panel, legend(data));
  const tiles = data.tiles
    .filter(({ url }) => !url.startsWith("file:"))
    .map((each) => ({ ...each, url: viewAddress("tiles", "") + each.url }));
  const map = holeMap(container, { ...data, tiles }, choose, { zoomControl: false });
  L.control.zoom({ zoomInTitle: t("mend.zoom_in"), zoomOutTitle: t("mend.zoom_out") }).addTo(map);
  if (view) map.setView(...view, { animate: false });
  const [marks, mended] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
  const sizing = new ResizeObserver(() => map.invalidateSize());
  sizing.observe(container);
  let follow = () => {};

  function placeOf(hole) {
    const { lon, lat } = mends.of(hole.id);
    return Number(lon) && Number(lat) ? [Number(lat), Number(lon)] : hole.place;
  }

  function drawMends() {
    mended.clearLayers();
    data.holes.forEach((hole, number) => {
      if (!mends.corrections.has(hole.id) || !placeOf(hole)) return;
      if (hole.place)
        L.polyline([hole.place, placeOf(hole)], { color: MENDED, weight: 2, interactive: false }).addTo(mended);
      const style = { radius: 7, color: "#fff", weight: 1.5, fillColor: MENDED, fillOpacity: 1 };
      L.circleMarker(placeOf(hole), style)
        .on("click", () => choose(number))
        .addTo(mended);
    });
    follow();
  }

  function choose(number, isFromList) {
    const [hole, result, opener] = [data.holes[number], outcome(), document.activeElement];
    const inputs = Object.fromEntries(
      ["lon", "lat", "water"].map((name) => [name, h("input", { name, inputmode: "decimal", autocomplete: "off" })]),
    );
    const drop = h("input", { type: "checkbox", name: "drop" });
    const icon = L.divIcon({ className: "pin", iconSize: [30, 30] });
    const pin = L.marker(placeOf(hole) ?? map.getCenter(), {
      icon,
      draggable: true,
      autoPan: true,
      keyboard: false,
      title: t("mend.pin"),
    });
    const undo = button(t("mend.undo"), () => save(null, "mend.undone"));
    // The row as it was when the user began to type
    let typedOver = null;

    async function save(cells, sentence) {
      const was = typedOver;
      typedOver = null;
      if (await result.attempt(() => (cells ? mends.correct([hole.id], cells, was) : mends.undo(hole.id)))) {
        result.say("good", t(sentence));
        follow(true);
      }
    }

    const move = ({ lng, lat }) => save({ lon: lng.toFixed(6), lat: lat.toFixed(6) }, "mend.saved_place");
    // What is being typed, or was refused, stays for the user to finish.
    follow = (isAll) => {
      const place = placeOf(hole);
      const values = { lon: place?.[1], lat: place?.[0], water: mends.of(hole.id).water_depth_m };
      for (const [name, input] of Object.entries(inputs)) {
        const isUntouched = input.value === input.defaultValue;
        input.defaultValue = values[name] ?? "";
        if (isUntouched || (isAll && input !== document.activeElement)) input.value = input.defaultValue;
      }
      drop.checked = mends.dropped.has(hole.id);
      undo.hidden = !mends.corrections.has(hole.id);
      if (place) pin.setLatLng(place);
    };
    const typedPlace = () =>
      inputs.lon.value &&
      inputs.lat.value &&
      save({ lon: inputs.lon.value, lat: inputs.lat.value }, "mend.saved_place");
    for (const input of Object.values(inputs)) input.addEventListener("input", () => (typedOver ??= mends.of(hole.id)));
    inputs.lon.addEventListener("change", typedPlace);
    inputs.lat.addEventListener("change", typedPlace);
    inputs.water.addEventListener("change", () => save({ water_depth_m: inputs.water.value }, "mend.saved_water"));
    drop.addEventListener("change", () =>
      save({ drop: drop.checked ? t("check_page.yes") : "" }, drop.checked ? "mend.saved_drop" : "mend.saved_use"),
    );
    pin.on("dragend", () => move(pin.getLatLng()));
    drawLine(hole, marks.clearLayers().addLayer(pin), CHOSEN);

    // The other holes give only the neighbourhood, so nothing is saved until the ring is dragged.
    const toExpected = () => {
      map.setView(hole.expected, 15, { animate: false });
      pin.setLatLng(hole.expected);
      result.say("info", t("mend.now_drag"));
    };
    const close = () => {
      panel.hidden = true;
      marks.clearLayers();
      follow = () => {};
      opener.focus();
    };
    const heading = h("h2", { tabindex: -1 }, hole.id);
    fill(
      panel,
      h("div.row.spread", heading, button(t("frame.close"), close)),
      h("p.hint", [hole.name, data.short(hole.source)].filter(Boolean).join(" · ")),
      (hole.kinds ?? []).map((kind) => h("p.finding", t(`finding.${kind}`))),
      h("p", t(placeOf(hole) ? "mend.drag" : "mend.place")),
      hole.expected && button(t("mend.to_expected"), toExpected),
      h("div.columns", field(t("check_page.lon"), inputs.lon), field(t("check_page.lat"), inputs.lat)),
      field(t("mend.water_depth"), inputs.water),
      h("label.check", drop, t("check_page.drop")),
      result,
      undo,
    ).hidden = false;
    panel.onkeydown = ({ key }) => {
      if (key === "Escape") close();
    };
    follow();
    const places = [placeOf(hole), hole.expected].filter(Boolean);
    // The panel covers the map's right side.
    const padding = { paddingTopLeft: [60, 70], paddingBottomRight: [panel.offsetWidth + 60, 60], animate: false };
    if (isFromList === true && places.length) map.fitBounds(places, { ...padding, maxZoom: 14 });
    else if (places.length) map.panInside(places[0], padding);
    heading.focus();
  }

  mends.watchers.set("map", drawMends);
  drawMends();
  return {
    choose: (number) => choose(number, true),
    /** Gives the view, for the map that replaces this one. */
    close() {
      const last = [map.getCenter(), map.getZoom()];
      mends.watchers.delete("map");
      sizing.disconnect();
      map.remove();
      return last;
    },
  };
}

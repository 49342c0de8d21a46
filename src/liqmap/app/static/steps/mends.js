import { t } from "../dom.js";
import { get, send } from "../server.js";

const NOTHING = { drop: "", lon: "", lat: "", water_depth_m: "", confirmed: "" };

/** The rows of `corrections` and `soil_names`. Each of the `watchers` is called when they are read anew. */
export class Mends {
  watchers = new Map();

  async load() {
    const { corrections, soil_names: soils, dropped, ...more } = await get("mends");
    Object.assign(
      this,
      { corrections: new Map(corrections), soil_names: new Map(soils), dropped: new Set(dropped), problem: "" },
      more,
    );
    this.watchers.forEach((watcher) => watcher());
    return this;
  }

  of(id) {
    return this.corrections.get(id) ?? {};
  }

  /** The files keep a name in half-width letters. */
  classOf(name) {
    return this.soil_names.get(name.normalize("NFKC").trim())?.class ?? "";
  }

  /** In words, as a list. */
  describe(id) {
    const { lon, water_depth_m: water, confirmed } = this.of(id);
    const done = [
      this.dropped.has(id) && t("mend.dropped"),
      lon && t("mend.moved"),
      water && t("mend.water", { water }),
      confirmed && t("mend.confirmed"),
    ];
    return done.filter(Boolean);
  }

  async save(key, changes) {
    try {
      await send(`mends/${key}`, { changes });
    } finally {
      await this.load();
    }
  }

  /** `was` is what the user had before them, if that is not the present row. */
  correct(ids, cells, was) {
    return this.save("corrections", Object.fromEntries(ids.map((id) => [id, [was ?? this.of(id), cells]])));
  }

  undo(id) {
    return this.correct([id], NOTHING);
  }

  classify(name, soilClass) {
    return this.save("soil_names", { [name]: [{ class: this.classOf(name) }, { class: soilClass }] });
  }
}

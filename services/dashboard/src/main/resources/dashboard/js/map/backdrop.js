import { getJson, getPatiently, problemPath, readPatiently } from "../api.js";
import { flattened, shapesOf, squeezeOf } from "./shapes.js";

/** @type {Promise<{ tiles?: TileSource }> | undefined} */
let settings;

/** The operator's tile server, if there is one. @returns {Promise<TileSource | undefined>} */
export async function tileSource() {
  settings ??= getJson("v1/settings", new AbortController().signal).catch(() => {
    settings = undefined;
    return {};
  });
  return (await settings).tiles;
}

/**
 * What a problem's map has under and over its cells, whatever they turn out to be.
 *
 * @param {string} id @param {AbortSignal} signal
 * @returns {Promise<{ context: MapContext, scene: Scene }>}
 */
export async function backdrop(id, signal) {
  const path = problemPath(id);
  /** @type {MapContext} */
  const context = await readPatiently(`${path}/map`, signal);
  const { domain, geography } = context;
  // Whole regions are solved as points, which have no shade.
  const shaded = domain.min.length <= 2 && context.demand !== "points" && !context.whole;
  const [density, regions, tiles] = await Promise.all([
    shaded ? getPatiently(`${path}/density.png`, signal).then(createImageBitmap) : undefined,
    context.demand === "regions" ? readPatiently(`${path}/regions.geojson`, signal) : undefined,
    geography && tileSource(),
  ]);
  const scene = {
    domain: flattened([...domain.min, ...domain.max], [0, 1], domain),
    squeeze: squeezeOf(context),
    geography,
    tiles,
    density,
    outlines: regions && shapesOf(regions.features),
  };
  return { context, scene };
}

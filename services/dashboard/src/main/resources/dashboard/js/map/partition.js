import { problemPath, readPatiently } from "../api.js";
import { nearDomain, shapesOf } from "./shapes.js";

/** The layers of a partition's GeoJSON. @param {PartitionJson} partition @returns {Drawn} */
export function drawn({ features, unserved, warnings = [] }) {
  return {
    colours: features.map(({ properties }) => properties.fill),
    shapes: shapesOf(features),
    unserved: shapesOf(unserved ? [unserved] : []),
    warnings,
  };
}

/** A 2-D result's cells, and any points that they share out. @param {string} id @param {MapContext} context @param {AbortSignal} signal */
export async function drawnResult(id, context, signal) {
  const [partition, points] = await Promise.all([
    readPatiently(`${problemPath(id)}/partition.geojson`, signal),
    context.demand === "points" ? readPatiently(`${problemPath(id)}/points`, signal) : undefined,
  ]);
  return { ...drawn(partition), dots: points?.points };
}

/**
 * The targets as a map shows them, on two of their axes.
 *
 * @param {{ id: string, position: number[], start?: number[] | null }[]} targets @param {string[]} colours
 * @param {Placed} context @returns {Marker[]}
 */
export function markersOf(targets, colours, context, axes = [0, 1]) {
  const { domain } = context;
  const place = (/** @type {number[]} */ position) => [
    nearDomain(position[axes[0]], context),
    position[axes[1]] ?? (domain.max[0] - domain.min[0]) / 16,
  ];
  return targets.map(({ id, position, start }, cell) => {
    const [x, y] = place(position);
    const moved = start && String(start) !== String(position);
    return { cell, label: id, x, y, colour: colours[cell], from: moved ? place(start) : undefined };
  });
}

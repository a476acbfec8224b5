/** What the browser keeps between visits. Where it cannot, as in some private windows, it lasts as long as the page. */

const DATABASE = "catchment";
const TABLE = "drafts";
/** @type {Map<string, unknown>} */
const memory = new Map();
/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @template Value @param {IDBRequest<Value>} request @returns {Promise<Value>} */
const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {IDBTransactionMode} mode @param {(table: IDBObjectStore) => IDBRequest} action */
async function stored(mode, action) {
  try {
    if (!database) {
      const opening = indexedDB.open(DATABASE);
      opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
      database = settled(opening).then((open) => Object.assign(open, { onversionchange: () => open.close() }));
    }
    return await settled(action((await database).transaction(TABLE, mode).objectStore(TABLE)));
  } catch {
    return undefined;
  }
}

/** @param {string} key @returns {Promise<unknown>} */
export const recall = async (key) =>
  memory.has(key) ? structuredClone(memory.get(key)) : stored("readonly", (table) => table.get(key));

/** @param {string} key @param {unknown} value undefined to forget it */
export async function keep(key, value) {
  memory.set(key, structuredClone(value));
  await stored("readwrite", (table) => (value === undefined ? table.delete(key) : table.put(value, key)));
}

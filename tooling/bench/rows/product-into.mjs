import { createMatrix, multiply } from "@barycol/linalg";
import { a, b, row as product } from "./product.mjs";

const out = createMatrix(a.rows, b.columns);

/**
 * A new result waits for the system to supply fresh pages. This row shows the product without that wait.
 * @type {typeof product}
 */
export const row = {
  ...product,
  work: "product, 512 × 512, into a given matrix",
  run: () => multiply(a, b, { out }),
  peers: product.peers.slice(0, 1),
};

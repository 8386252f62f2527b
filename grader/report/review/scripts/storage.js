/** What the browser keeps for this assignment. */

import { Shelf } from "../../scripts/shelf.js";
import { data } from "./page_data.js";

export const shelf = new Shelf(`review ${JSON.stringify(data.assignment)}`);

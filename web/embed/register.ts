/** The entry point of covert-lab.js. */
import { defineElement } from "./element.ts";

defineElement();

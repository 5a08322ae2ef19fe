import type { Plan } from "../engine/index.ts";
import { badge } from "../ui/controls.ts";
import * as format from "../ui/format.ts";

type Parameters = Pick<Plan, "ring_degree" | "security_bits"> & { seeded?: boolean };

/** What the parameters protect, in a few words. */
export function securityLabel({ security_bits, seeded }: Parameters): string {
  if (security_bits === null) return seeded ? "not secure, seeded keys" : "not secure";
  return seeded ? "seeded keys, not secret" : `${security_bits}-bit secure`;
}

/** Goes wherever ciphertexts are shown. */
export function securityBadge(parameters: Parameters): HTMLElement {
  const isSecure = parameters.security_bits !== null && !parameters.seeded;
  const size = format.powerOfTwo(parameters.ring_degree);
  return badge(isSecure ? "ok" : "neutral", `CKKS, N = ${size}: ${securityLabel(parameters)}`);
}

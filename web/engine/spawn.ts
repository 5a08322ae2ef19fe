/** Starts workers. The script is a string, so that this works from any origin and from file://. */
import workerSource from "covertlab:worker";
import type { Reply, Request } from "./protocol.ts";

export interface Port {
  send(request: Request): void;
  terminate(): void;
}

export type Spawner = (
  script: string,
  onReply: (reply: Reply) => void,
  onDeath: (detail: string) => void,
) => Port;

let scriptAddress: string | undefined;

let spawner: Spawner = (script, onReply, onDeath) => {
  scriptAddress ??= URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = new Worker(scriptAddress, { name: "covertlab" });
  worker.onmessage = (event: MessageEvent<Reply>) => onReply(event.data);
  worker.onmessageerror = () => onDeath("a message from the worker was lost");
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message || "the worker could not start");
  };
  return { send: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};

/** For hosts without web workers. */
export function setSpawner(replacement: Spawner): void {
  spawner = replacement;
}

export function spawn(onReply: (reply: Reply) => void, onDeath: (detail: string) => void): Port {
  return spawner(workerSource, onReply, onDeath);
}

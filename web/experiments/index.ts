export { gameView } from "./game.ts";
export { lambdaView } from "./lambda.ts";
export { tableView } from "./table.ts";

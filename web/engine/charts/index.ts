export { type DetectionChart, detectionChart } from "./detection.ts";
export { type TrajectoryChart, trajectoryChart } from "./trajectory.ts";

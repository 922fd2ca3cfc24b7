import { runCommand } from "../process.js";
import { progress } from "../progress.js";
import { mrjar } from "./command.js";

runCommand("mrjar", (args) => progress.during(mrjar(args)));

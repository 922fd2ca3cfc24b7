import { runCommand } from "../process.js";
import { mrjar } from "./command.js";

runCommand("mrjar", mrjar);

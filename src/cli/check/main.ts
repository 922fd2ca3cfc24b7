import { runCommand } from "../process.js";
import { check } from "./command.js";

runCommand("mrjar-check", check);

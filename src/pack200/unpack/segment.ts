import { FILE_BANDS, openBands } from "../format/bands.js";
import { damaged } from "../format/faults.js";
import { FILE_DEFLATE, FILE_IS_CLASS, type PackedFile } from "../format/file.js";
import { OPTION } from "../format/header.js";
import { usualFileName } from "../format/names.js";
import { Classes } from "./classes.js";
import { readConstants } from "./constants.js";
import type { SegmentInput } from "./input.js";

/** The files of a segment in their order, and then the classes that it lists no file for (JSR 200, 5.4). */
export function* readSegment(input: SegmentInput): Generator<PackedFile> {
  const { header, data, meter } = input;
  readConstants(input);
  const classes = new Classes(input);

  const bands = openBands(FILE_BANDS, input.open);
  const countIf = (option: number): number => (input.has(option) ? header.files : 0);
  bands.file_name.read(header.files);
  const highSizes = bands.file_size_hi.read(countIf(OPTION.fileSizeHigh)).values;
  bands.file_size_lo.read(header.files);
  const times = bands.file_modtime.read(countIf(OPTION.fileTimes)).values;
  const options = bands.file_options.read(countIf(OPTION.fileOptions)).values;
  const unlisted = header.classes - bands.file_options.count((bits) => (bits & FILE_IS_CLASS) !== 0);
  if (unlisted < 0) throw damaged("it lists more class files than it has classes");
  meter.countFiles(header.files + unlisted);

  for (let index = 0; index < header.files + unlisted; index++) {
    const isListed = index < header.files;
    const bits = isListed ? (options[index] ?? 0) : FILE_IS_CLASS;
    const size = isListed ? (highSizes[index] ?? 0) * 2 ** 32 + (bands.file_size_lo.next() >>> 0) : 0;
    if (size < 0 || (bits & FILE_IS_CLASS && size > 0)) throw damaged("a file has an impossible size");
    const unpacked = bits & FILE_IS_CLASS ? classes.next() : undefined;
    const given = isListed ? bands.file_name.constant().text : "";
    const name = given === "" && unpacked ? usualFileName(unpacked.name) : given;
    meter.output(2 * name.length + size);
    yield {
      name,
      bytes: unpacked?.bytes ?? data.bytes(size),
      modified: (header.modified + (times[index] ?? 0)) >>> 0,
      deflate: input.has(OPTION.deflate) || (bits & FILE_DEFLATE) !== 0,
    };
  }
}

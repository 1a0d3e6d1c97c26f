import type { Command } from "commander";
import { inFile, usage } from "../../core/errors.ts";
import { extractedFiles } from "../../node/extract.ts";
import { filesUnder, readInput } from "../../node/read.ts";
import { checkNotInputs } from "../../node/write.ts";
import {
  type Archive,
  decodeArchive,
  emptyArchive,
  encodeArchive,
  getMember,
  memberIndex,
  withMember,
} from "../../pipeline/archive.ts";
import type { OutputFile } from "../../pipeline/outputs.ts";
import { memberAndFile, readCreation, readExtraction, readReplacement } from "../archive-arguments.ts";
import { addCommonFlags, type CommonFlags, examples, taskOptions } from "../flags.ts";
import { checkJsonCanPrint, describeFiles, save } from "../save.ts";
import { print, printJson, table } from "../terminal.ts";

interface Flags extends CommonFlags {
  out?: string;
  format?: string;
  add?: boolean;
}

export function addArchive(program: Command): void {
  const archive = program
    .command("archive")
    .description("list, extract, replace or create the members of an archive")
    .addHelpText(
      "after",
      "\nA member is named, or numbered as #3 where names repeat. MEMBER=FILE gives a file another name.",
    )
    .addHelpText(
      "after",
      examples(
        "archive list game.app",
        "archive extract game.app game-files",
        "archive replace game.app intro.pic build/title.pic",
        "archive create game.app main.e root.inf build/*.pic",
      ),
    );
  const add = (name: string, description: string): Command =>
    addCommonFlags(archive.command(name).description(description).argument("<archive>"));
  add("list", "list the members").action(list);
  add("extract", "write members to a folder")
    .usage("[options] <archive> [folder] [member...]")
    .argument("[member...]", "which; all if none is named. A name that is no member is the folder")
    .option("-o, --out <folder>", "where to (.); one member can also go to a file, or to - for standard output")
    .action(extract);
  add("replace", "replace members, all or none")
    .argument("<file...>", "MEMBER FILE, or files that have their members' names")
    .option("--add", "add members that are not there yet")
    .option("-o, --out <archive>", "write a copy, and leave the archive as it is")
    .action(replace);
  add("create", "make an archive of files")
    .argument("<file...>", "files or folders")
    .option("--format <format>", "the kind of archive, if not the one that its extension implies")
    .action(create);
}

async function open(path: string, flags: Flags): Promise<Archive> {
  const task = { ...taskOptions(flags), name: path };
  return decodeArchive(await readInput(path, task), task);
}

function finish(files: readonly OutputFile[], { json }: Flags): void {
  checkJsonCanPrint(json, files[0]?.name);
  save(files);
  if (json) printJson({ files: describeFiles(files) });
}

async function list(path: string, flags: Flags): Promise<void> {
  const { format, members } = await open(path, flags);
  const rows = members.map(({ name, size, stored }, index) => ({
    index,
    name,
    size,
    storedSize: stored?.length ?? size,
  }));
  if (flags.json) return printJson({ file: path, format, members: rows });
  print(
    table([
      ["#", "size", "stored", "name"],
      ...rows.map((row) => [row.index, row.size, row.storedSize, row.name].map(String)),
    ]),
  );
}

async function extract(path: string, args: string[], flags: Flags): Promise<void> {
  const archive = await open(path, flags);
  try {
    const { names, target, isFile } = readExtraction(archive, args, flags.out);
    const members = names.length > 0 ? names.map((name) => getMember(archive, name)) : archive.members;
    if (isFile && members.length !== 1) throw usage("only one member can go to standard output", { remedy: "name it" });
    const files = isFile ? [{ name: target, bytes: members[0].read() }] : extractedFiles(members, target);
    checkNotInputs(
      files.map(({ name }) => name),
      [path],
    );
    finish(files, flags);
  } catch (error) {
    throw inFile(error, path);
  }
}

async function replace(path: string, args: string[], flags: Flags): Promise<void> {
  let archive = await open(path, flags);
  const { changes, out: named } = readReplacement(archive, args);
  const out = flags.out ?? named ?? path;
  for (const [member, file] of changes) {
    if (!flags.add && memberIndex(archive, member) < 0)
      throw usage(`there is no member "${member}"`, { file: path, remedy: "--add adds it" });
    archive = withMember(archive, member, await readInput(file, taskOptions(flags)));
  }
  checkNotInputs(
    [out],
    changes.map(([, file]) => file),
  );
  finish([{ name: out, bytes: encodeArchive(archive, { ...taskOptions(flags), name: path }) }], flags);
}

async function create(first: string, rest: string[], flags: Flags): Promise<void> {
  const { path, files } = readCreation([first, ...rest], flags.format);
  let archive = emptyArchive(flags.format ?? path);
  const sources = files.flatMap(filesUnder).map(memberAndFile);
  checkNotInputs(
    [path],
    sources.map(([, file]) => file),
  );
  for (const [member, file] of sources) {
    if (memberIndex(archive, member) >= 0)
      throw usage(`two members would be named "${member}"`, { file, remedy: "rename one with MEMBER=FILE" });
    archive = withMember(archive, member, await readInput(file, taskOptions(flags)));
  }
  finish([{ name: path, bytes: encodeArchive(archive, { ...taskOptions(flags), name: path }) }], flags);
}

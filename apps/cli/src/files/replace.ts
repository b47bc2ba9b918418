import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

/** Where a write to `path` lands: at the end of its symbolic links, even if nothing is there yet. */
function followLinks(path: string): string {
  const directory = fs.realpathSync.native(dirname(path));
  const place = join(directory, basename(path));
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const target = fs.readlinkSync(place);
  // Not `join`, which would cancel a ".." against a directory that may itself be a link.
  return followLinks(isAbsolute(target) ? target : directory + sep + target);
}

function copyAccess(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch (error) {
    // Only a privileged user may give a file away.
    if ((error as NodeJS.ErrnoException).code !== "EPERM") throw error;
  }
  fs.fchmodSync(descriptor, mode & 0o777);
}

/** Hands `use` a new file beside the one that `path` leads to, and removes it if it is still there afterwards. */
function withDraft(path: string, use: (draft: string, target: string) => void): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  const target = followLinks(path);
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  const draft = join(dirname(target), `.opt-${randomUUID()}.tmp`);
  // It is never more open than the file that it will replace.
  fs.writeFileSync(draft, "", { flag: "wx", mode: existing ? 0o600 : 0o666 });
  try {
    use(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Throws what `replaceFile` would throw for a missing directory or a lack of permission, and changes nothing. */
export function requireReplaceable(path: string): void {
  withDraft(path, () => {});
}

/** Writes a regular file all at once or not at all. Links stay links, and an existing file keeps its mode and owner. */
export function replaceFile(path: string, data: string | Uint8Array): void {
  withDraft(path, (draft, target) => {
    const descriptor = fs.openSync(draft, "r+");
    try {
      fs.writeFileSync(descriptor, data);
      const existing = fs.statSync(target, { throwIfNoEntry: false });
      if (existing) copyAccess(descriptor, existing);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, target);
  });
}

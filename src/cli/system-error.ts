export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "part of the path is not a folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  EACCES: "permission is denied.",
  EPERM: "permission is denied.",
  EROFS: "the disk is read-only.",
  ENOSPC: "the disk is full.",
  ELOOP: "its symbolic links form a loop.",
  ENAMETOOLONG: "the name is too long.",
};

/** Why a file could not be used, in plain words. */
export const causeOf = (error: unknown): string => CAUSES[errorCode(error) ?? ""] ?? (error as Error).message;

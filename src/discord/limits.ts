export const MAX_CONTENT = 2000;
export const MAX_EMBED_DESCRIPTION = 4096;
export const MAX_ALT_TEXT = 1024;
export const MAX_CUSTOM_ID = 100;
export const MAX_STRING_OPTION = 6000;
export const DEFAULT_UPLOAD_BYTES = 10 * 2 ** 20;
/** A request may hold 25 MiB in all, whatever one file may. */
export const MAX_UPLOAD_BYTES = 24 * 2 ** 20;
export const MAX_CHOICES = 25;
/** The length of a choice's name, value or description. */
export const MAX_CHOICE = 100;

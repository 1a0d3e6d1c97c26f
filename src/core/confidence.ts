/**
 * How well a file's content matches a format:
 * - `certain`: a magic number.
 * - `likely`: an exact size, or a structure that adds up.
 * - `possible`: it parses, as other data might. Taken when nothing ranks higher.
 * - `by-name`: content cannot tell. Taken only with a matching extension.
 */
export type Confidence = "certain" | "likely" | "possible" | "by-name" | "no";

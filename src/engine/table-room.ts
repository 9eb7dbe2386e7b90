/** The most bytes that a table of remembered counts may take on this thread. A smaller one only costs time. */
export const tableRoom = { bytes: 96 * 2 ** 20 };

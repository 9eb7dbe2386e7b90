export { writeWorkbook } from '../text/workbook.js';

export { layOutFile as parseWordFile } from './layout.js';

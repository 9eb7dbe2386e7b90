export { toPng } from '../pictures/render.js';

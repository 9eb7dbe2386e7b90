import { workerData } from 'piscina';
import { loadAllTasks, perform } from './registry.js';

// The entry point of every worker thread.
if (workerData.warm) await loadAllTasks();

export default perform;

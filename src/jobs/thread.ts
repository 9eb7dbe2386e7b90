import { workerData } from 'piscina';
import { loadAllTasks, perform } from './tasks.js';

// The entry point of every worker thread.
if (workerData.warm) await loadAllTasks();

export default perform;

import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('ts808', { scenes: [{ circuit: 1, diodes: 1 }, {}] });

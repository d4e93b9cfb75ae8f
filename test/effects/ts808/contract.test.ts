import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('ts808');

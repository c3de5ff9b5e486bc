#!/usr/bin/env node
import { main } from './main.ts';
import { exitQuietlyOnClosedPipe } from './terminal.ts';

exitQuietlyOnClosedPipe();
void main(process.argv.slice(2));

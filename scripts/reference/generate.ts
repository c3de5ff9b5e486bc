import { writeFileSync } from 'node:fs';
import { locationOf, markdownOf, PAGES } from './pages.ts';

for (const page of PAGES) writeFileSync(locationOf(page), markdownOf(page));

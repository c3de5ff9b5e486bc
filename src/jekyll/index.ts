export { createJekyll, type JekyllOptions, jekyll } from './pack.ts';

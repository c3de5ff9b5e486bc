export { viewer } from './filters.ts';
export { explainRules, matchRule, type Rule, type Verdict } from './rules.ts';
export { type Bundle, type BundledTemplate, BundleError, readBundle } from './sharing/bundle.ts';

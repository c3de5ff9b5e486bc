import { defineConfig } from 'wxt';

const FIREFOX = {
  browser_specific_settings: {
    gecko: { id: 'viewer@millrace', strict_min_version: '128.0', data_collection_permissions: { required: ['none'] } },
  },
};

/** Chrome downloads NDJSON unless its type is rewritten. Firefox's rules cannot look at a response's headers. */
const CHROME = {
  minimum_chrome_version: '128',
  declarative_net_request: { rule_resources: [{ id: 'ndjson', enabled: true, path: 'ndjson-rules.json' }] },
};

export default defineConfig({
  imports: false,
  manifestVersion: 3,
  zip: { zipSources: false },
  manifest: ({ browser }) => ({
    name: 'Millrace',
    permissions: ['storage', 'scripting', ...(browser === 'firefox' ? [] : ['declarativeNetRequestWithHostAccess'])],
    host_permissions: ['<all_urls>'],
    // Listed by hand, because WXT's wrapper for content scripts announces itself to every page.
    content_scripts: [{ matches: ['<all_urls>'], js: ['detector.js'], run_at: 'document_start' }],
    ...(browser === 'firefox' ? FIREFOX : CHROME),
  }),
  vite: () => ({ build: { modulePreload: false, chunkSizeWarningLimit: 1500 } }),
});

import * as api from './api.ts';

export * from './api.ts';

/** Both the engine's class and the whole API, since programs take the module itself for either. */
const Millrace: typeof api.Liquid & typeof api = /* @__PURE__ */ Object.assign(class Liquid extends api.Liquid {}, api);

export default Millrace;

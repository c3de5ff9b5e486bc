/** A place on the options page, kept in the URL's fragment. */
export interface Route {
  tab: 'rules' | 'templates';
  /** The ID of the open template. */
  template?: string | undefined;
  /** The ID of the rule whose form is open. */
  rule?: string | undefined;
  /** The ID of a rule that was made along with the template. */
  suggested?: string | undefined;
  sample?: 'cut' | undefined;
  /** For the URL tester. */
  url?: string | undefined;
}

export function hashOf(route: Route): string {
  return `#${new URLSearchParams(Object.entries(route).filter(([, value]) => value !== undefined))}`;
}

export function routeOf(hash: string): Route {
  const { tab, ...rest } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  return { ...rest, tab: tab === 'templates' ? tab : 'rules' };
}

import { invalid } from '../../errors/fault.ts';
import { didYouMean } from '../../errors/suggest.ts';
import { type Context, type Liquid, Tag, type TagToken, type Template, type TopLevelToken } from '../../index.ts';
import { given } from '../scope.ts';
import { relativeUrl } from '../urls.ts';
import { field, listOf } from '../values.ts';

/** Addresses by the name that a tag would use. */
type Targets = ReadonlyMap<string, string>;

export interface LinkTargets {
  /** By path from the source directory. */
  files: Targets;
  /** The same, for posts only. */
  posts: Targets;
}

/** The key under which a `site` can hold its targets, so that they are not gathered anew in each render. */
export const LINK_TARGETS = Symbol('link targets');

function gather(site: unknown, lists: string[]): Targets {
  const entries = lists
    .flatMap((name) => listOf(field(site, name)))
    .map((item): [string, string] => {
      const path = String(field(item, 'relative_path') ?? field(item, 'path'));
      return [path.replace(/^\//, ''), String(field(item, 'url') ?? path)];
    });
  return new Map(entries);
}

function targetsIn(context: Context): LinkTargets {
  const site = given(context, 'site') as { [LINK_TARGETS]?: LinkTargets } | undefined;
  return (
    site?.[LINK_TARGETS] ??
    context.getRegister<LinkTargets | undefined>('jekyll targets') ??
    context.setRegister('jekyll targets', {
      files: gather(site, ['static_files', 'posts', 'documents', 'pages']),
      posts: gather(site, ['posts']),
    })
  );
}

/** A near spelling, or else the same name in another directory, with another extension or on another date. */
function hintFor(name: string, names: string[]): string | undefined {
  const stem = (path: string): string => path.replace(/^.*\/|\.\w+$/g, '').replace(/^\d+-\d+-\d+-/, '');
  const moved = names.find((other) => stem(other) === stem(name));
  return moved === undefined ? didYouMean(name, names) : `did you mean "${moved}"?`;
}

/** `{% link _posts/2024-01-31-title.md %}`. The path may hold outputs. */
export class LinkTag extends Tag {
  private readonly path: Template[];

  constructor(token: TagToken, tokens: TopLevelToken[], liquid: Liquid) {
    super(token, tokens, liquid);
    this.path = liquid.parse(token.args.trim());
  }

  *render(context: Context): Generator<unknown, string, unknown> {
    const path = String(yield this.liquid.renderer.renderTemplates(this.path, context)).replace(/^\//, '');
    const { files } = targetsIn(context);
    const url = files.get(path);
    if (url === undefined) invalid(`the site has no file "${path}" to link to`, hintFor(path, [...files.keys()]));
    return relativeUrl(url, given(context, 'site'));
  }
}

const POST_NAME = /^(.*\/)?(\d+)-(\d+)-(\d+)-(.*)$/;

/** A post's name with its date spelled one way, so that `2024-1-5` finds `2024-01-05`. */
function canonical(name: string): string {
  return name.replace(
    POST_NAME,
    (_, directory = '', year, month, day, slug) =>
      `${directory}${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}-${slug}`,
  );
}

const postIndexes = new WeakMap<Targets, Targets>();

/** Each post answers to its path with and without `_posts/`, and to its bare name. */
function postsByName(posts: Targets): Targets {
  let index = postIndexes.get(posts);
  if (!index) {
    const paths = [...posts].map(([path, url]) => [canonical(path.replace(/\.[^./]+$/, '')), url] as const).reverse();
    const forms = [/^.*\//, /(?<=^|\/)_(?:posts|drafts)\//, /^/];
    index = new Map(forms.flatMap((dropped) => paths.map(([path, url]) => [path.replace(dropped, ''), url] as const)));
    postIndexes.set(posts, index);
  }
  return index;
}

/** `{% post_url 2024-01-31-title %}` */
export class PostUrlTag extends Tag {
  render(context: Context): string {
    const name = this.token.args.trim().replace(/^\//, '');
    const posts = postsByName(targetsIn(context).posts);
    const url = posts.get(canonical(name));
    if (url === undefined) invalid(`the site has no post "${name}"`, hintFor(name, [...posts.keys()]));
    return relativeUrl(url, given(context, 'site'));
  }
}

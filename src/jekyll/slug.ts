const NOT_A_WORD = /[^\p{M}\p{L}\p{Nd}]+/gu;

const SEPARATORS = new Map([
  ['raw', /[ \t-\r]+/g],
  ['default', NOT_A_WORD],
  ['pretty', /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu],
  ['ascii', /[^A-Za-z0-9]+/g],
  ['latin', NOT_A_WORD],
]);

/** The Latin letters that are more than a plain letter with an accent. */
const SPELLINGS = new Map(
  "Æ:AE æ:ae Ð:D ð:d ×:x Ø:O ø:o Þ:Th þ:th ß:ss Đ:D đ:d Ħ:H ħ:h ı:i Ĳ:IJ ĳ:ij ĸ:k Ŀ:L ŀ:l Ł:L ł:l ŉ:'n Ŋ:NG ŋ:ng Œ:OE œ:oe Ŧ:T ŧ:t"
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
);

/** Only Latin-1 and Latin Extended-A are spelled out; every other character is dropped. */
function transliterate(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (letter) => {
    const base = letter <= '\u017e' ? letter.normalize('NFD').charAt(0) : '';
    return SPELLINGS.get(letter) ?? (/[A-Za-z]/.test(base) ? base : '?');
  });
}

/** A mode that is not known, such as `none`, only lowers the case. */
export function slugify(text: string, mode = 'default', keepsCase = false): string {
  const separators = SEPARATORS.get(mode);
  const spelled = mode === 'latin' ? transliterate(text) : text;
  const slug = separators ? spelled.replace(separators, '-').replace(/^-|-$/g, '') : text;
  return keepsCase ? slug : slug.toLowerCase();
}

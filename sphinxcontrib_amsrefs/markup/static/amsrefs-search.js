// Makes Sphinx's search find an entry whatever its accents are, so that "Feray" finds "Féray".
// The entries are searched a second time without them, and Sphinx drops the hits that repeat.
(() => {
  "use strict";
  if (typeof Search === "undefined" || !Search.performObjectSearch) return;

  const LETTERS = { ø: "o", ł: "l", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe" };
  const withoutAccents = (text) =>
    text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/[øłđıßæœ]/g, (l) => LETTERS[l]);

  const searchObjects = Search.performObjectSearch;
  Search.performObjectSearch = (word, words) => {
    const hits = searchObjects(word, words);
    const index = Search._index;
    const { objects } = index;
    const entries = [];
    const texts = new Map();
    for (const [prefix, ofPrefix] of Object.entries(objects)) {
      for (const [page, type, priority, anchor, name] of ofPrefix) {
        if (index.objtypes[type] !== "ams:text") continue;
        const text = prefix ? `${prefix}.${name}` : name;
        texts.set(`${index.docnames[page]}#${anchor}`, text);
        entries.push([page, type, priority, anchor, withoutAccents(text)]);
      }
    }
    index.objects = { "": entries };
    const more = searchObjects(withoutAccents(word), new Set([...words].map(withoutAccents)));
    index.objects = objects;
    return hits.concat(more.map(([page, , anchor, ...rest]) => [page, texts.get(page + anchor), anchor, ...rest]));
  };
})();

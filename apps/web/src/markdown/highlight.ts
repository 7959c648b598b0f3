import rehypeHighlight from 'rehype-highlight';

// Made once. Given as a plugin, it would register every language again for each render.
const highlight = rehypeHighlight();

export const plugins = [() => highlight];

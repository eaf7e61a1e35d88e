/** An event file up to its first event, which holds all of its cards. */
export const HEADER = /^\s*(?:<\?xml[^>]*>\s*)?<LesHouchesEvents[^]*?(?:<\/header>|<init>)/i;

export const BANNER = /^[ \t]*<MG5ProcCard>/im;

const COMMAND = /^(?:[^#:\n\r;]*;)*[ \t]*(generate|add[ \t]+process|import[ \t]+model)[ \t]+[^\s:]/m;

/** Whether a file is a script of MadGraph5's, one of its cards, or a banner. */
export const isMadGraph = (file: string, text: string): boolean =>
  /(\.mg5|(proc|run)_card(_mg5)?\.dat)$/.test(file) ||
  (!/\.(ya?ml|json)$/i.test(file) && COMMAND.test(text)) ||
  BANNER.test(text);

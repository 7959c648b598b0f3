import { anyOf } from '../errors/any-of.ts';
import type { ModelError } from '../errors/model-error.ts';

export type MediaKind = 'image' | 'pdf';

const NAMES: Record<MediaKind, RegExp> = {
  image: /image(?!.generation)|vision|multi.?modal|图片|图像/i,
  pdf: /pdf|\bfiles?\b|file_data|input_file|document/i,
};
const ONLY_TEXT = /content\W{0,3}(must|should) be a (valid )?string|text.only (model|server)/;
const CANNOT_READ: Record<MediaKind, RegExp> = {
  image: anyOf(
    ONLY_TEXT,
    /(not|n't|no endpoints found that) (support|accept) \W?(image|vision|multi.?modal)/,
    /(images|image (inputs?|content)|image_url|input_image|vision)\W? (is |are )?(not|only) (supported|enabled|allowed)/,
    /not an? (multi.?modal|vision)|missing data required for image|at most 0 image/,
    /(unknown (variant|part type)|invalid value)\W+(image_url|input_image)/,
  ),
  pdf: anyOf(
    ONLY_TEXT,
    /(not|n't|no endpoints found that) (support|accept) \W?(pdf|file|document)/,
    /(pdfs|files|(pdf|file) (inputs?|content( types?)?)|input_file)\W? (is |are )?(not|only) (supported|enabled|allowed)/,
    /(unknown (variant|part type)|invalid value)\W+(input_)?file\b|unsupported content\[\]\.type/,
  ),
};
const BLAMES_THE_FILE =
  /\bformat|corrupt|decod|\bsize|too (large|small|big|many)|exceed|dimension|pixel|animat|\b(gif|png|jpe?g|webp)\b|encrypt|password|\bpages/i;
const TOO_MANY = /too many images|(at most|up to|maximum of|more than) [1-9]\d* image/i;
const DROPPED_UPLOAD = /EPIPE|ECONNRESET/;

/** What a failure may say about the files of its request. */
export interface Complaint {
  /** The kinds that it speaks of, and those that it says this model never reads. */
  names: MediaKind[];
  cannotRead: MediaKind[];
  isAboutCount: boolean;
  /** `unclear`: it looks like an outage, but a server may also stumble over a file in this way. */
  type: 'refusal' | 'overflow' | 'unclear';
}

export function complaintOf(
  { code, detail, circumstances }: ModelError,
  model: string,
): Complaint | undefined {
  const { status, kind } = circumstances;
  const isOutage = code === 'model_unavailable' && !kind;
  // A plan without vision is refused with 403, and so is a body that a firewall dislikes.
  const isRejection = code === 'model_rejected' || (code === 'model_auth' && status === 403);
  if (!isOutage && !isRejection && code !== 'context_too_long') return undefined;

  // A model may be called `llama3.2-vision`.
  const said = detail
    .split(/\s+/)
    .filter((word) => !(NAMES.image.test(model) && word.includes(model)))
    .join(' ');
  const kinds = (patterns: Record<MediaKind, RegExp>): MediaKind[] =>
    (['image', 'pdf'] as const).filter((name) => patterns[name].test(said));
  const cannotRead = BLAMES_THE_FILE.test(said) ? [] : kinds(CANNOT_READ);
  const complaint = { names: kinds(NAMES), cannotRead, isAboutCount: TOO_MANY.test(said) };

  // vLLM speaks of images whenever a request is too long.
  if (code === 'context_too_long' && /token|context/i.test(said)) return { ...complaint, type: 'overflow' };
  if (isRejection || complaint.names.length + cannotRead.length > 0) return { ...complaint, type: 'refusal' };
  if (code === 'context_too_long') return { ...complaint, type: 'overflow' };
  return status === 500 || status === 501 || DROPPED_UPLOAD.test(said)
    ? { ...complaint, type: 'unclear' }
    : undefined;
}

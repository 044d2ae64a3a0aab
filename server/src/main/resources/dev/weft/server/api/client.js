import { storage } from '../../formats/view/dom.js';

const PATIENCE_MS = 8000;

/** A call that has failed, in words for the user. The status is 0 if nothing answered. */
export class Trouble extends Error {
  /** @param {string} message @param {number} status @param {string} [code] That of Weft's own refusal. */
  constructor(message, status, code) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** The token lasts as long as the tab. */
export const token = {
  value: storage('sessionStorage').get('weft token') ?? '',
  /** @param {string} value */
  set(value) {
    this.value = value;
    storage('sessionStorage').set('weft token', value);
  },
};

/**
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function call(path, body) {
  if (/[^ -~]/.test(token.value)) throw new Trouble('The token was refused.', 401, 'unauthorized');
  let response;
  let text;
  try {
    response = await fetch(`v1/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'Content-Type': 'application/json', ...(token.value && { Authorization: `Bearer ${token.value}` }) },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(body ? 4 * PATIENCE_MS : PATIENCE_MS),
    });
    text = await response.text();
  } catch {
    throw new Trouble('Weft does not answer.', 0);
  }
  if (response.status === 401) throw new Trouble(token.value ? 'The token was refused.' : 'Enter the token.', 401, 'unauthorized');
  let answer;
  try {
    answer = JSON.parse(text);
  } catch {
    // A proxy's own page.
  }
  if (response.ok && answer) return answer;
  const error = answer?.error;
  throw new Trouble(error?.message ?? `Weft does not answer; something in between says ${response.status}.`, response.status, error?.code);
}

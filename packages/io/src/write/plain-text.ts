/** Text on one line, without the control characters that would steer a terminal or break an XML file. */
export function plainText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, " ");
}

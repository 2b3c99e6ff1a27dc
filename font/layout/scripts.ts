import { lazy } from "./graphemes.ts";

/** The codes of Unicode's scripts, the commonest first. */
const CODES = `
  Latn Hani Hira Kana Hang Cyrl Arab Deva Thai Hebr Grek Adlm Aghb Ahom Armi Armn Avst Bali Bamu Bass Batk Beng Bhks
  Bopo Brah Brai Bugi Buhd Cakm Cans Cari Cham Cher Copt Cprt Dsrt Dupl Egyp Elba Ethi Geor Glag Goth Gran Gujr Guru
  Hano Hatr Hluw Hmng Hung Ital Java Kali Khar Khmr Khoj Kits Knda Kthi Lana Laoo Lepc Limb Lina Linb Lisu Lyci Lydi
  Mahj Mand Mani Marc Mend Merc Mero Mlym Modi Mong Mroo Mtei Mult Mymr Narb Nbat Newa Nkoo Nshu Ogam Olck Orkh Orya
  Osge Osma Palm Pauc Perm Phag Phli Phlp Phnx Plrd Prti Rjng Runr Samr Sarb Saur Sgnw Shaw Shrd Sidd Sind Sinh Sora
  Sund Sylo Syrc Tagb Takr Tale Talu Taml Tang Tavt Telu Tfng Tglg Thaa Tibt Tirh Ugar Vaii Wara Xpeo Xsux Yiii Kawi
  Nagm Toto Tnsa Vith Ougr Cpmn Chrs Diak Yezi Elym Nand Hmnp Wcho Dogr Gong Gonm Maka Medf Rohg Sogd Sogo Soyo Zanb
  Gara Gukh Krai Onao Sunu Todr Tutg`;

const PATTERNS = lazy(() =>
  CODES.trim().split(/\s+/).flatMap((code) => {
    try {
      return [new RegExp(`^\\p{sc=${code}}`, "u")];
    } catch {
      // The runtime's Unicode data is older than this script.
      return [];
    }
  })
);

/**
 * A value that stands for the script of a text's first character. Spaces, digits, punctuation and marks have none
 * of their own, and take `previous`.
 */
export function scriptOf(text: string, previous: RegExp | undefined): RegExp | undefined {
  if (previous?.test(text) || /^[\p{sc=Common}\p{sc=Inherited}]/u.test(text)) return previous;
  return PATTERNS().find((pattern) => pattern.test(text)) ?? previous;
}
